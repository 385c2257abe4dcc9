<script setup lang="ts">
import { ArrowLeft, Copy, Pencil, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, useTemplateRef } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { Material } from '#app/materials/material.ts';
import { withMaterial } from '#app/springs/leaf/pack-of.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import { springIdOf, springTitle, type Spring } from '#app/springs/spring.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import IconButton from '#renderer/components/IconButton.vue';
import TabBar from '#renderer/components/TabBar.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { discardFaults } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import ReportButton from '#renderer/report/ReportButton.vue';
import BatchesTab from '#renderer/springs/batches/BatchesTab.vue';
import { useCatalogueView } from '#renderer/springs/catalogue/catalogue-view.ts';
import { springPath, useSpringActions, type SpringTab } from '#renderer/springs/spring-actions.ts';
import { leafEditors } from '#renderer/springs/leaf/editors.ts';
import { designEditors } from './design-editors.ts';
import SpringDetails from './SpringDetails.vue';
import SpringRevisions from './SpringRevisions.vue';
import SpringSpecimens from './SpringSpecimens.vue';
import SpringTests from './SpringTests.vue';

const { spring } = defineProps<{ /** Without what is not valid. */ spring: Spring }>();

const tabs: { value: SpringTab; label: string }[] = [
  { value: 'design', label: 'Design' },
  { value: 'details', label: 'Details and tests' },
  ...(spring.type === leafPackType.type ? [{ value: 'batches', label: 'Batches' } as const] : []),
];

const route = useRoute();
const router = useRouter();
const view = useCatalogueView();
const { duplicate, remove } = useSpringActions();
const tab = computed({
  get: (): SpringTab => tabs.find(({ value }) => value === route.params.tab)?.value ?? 'design',
  set: (chosen) => router.replace(springPath(spring.id, chosen)),
});

const { draft } = usePart<Spring>(() => []);
const isEarlier = springIdOf(spring) !== spring.id;

const { data: materials } = useQuery('materials.list', () => undefined, { tables: ['materials'] });
const materialOf = (chosen?: string): Material | undefined => materials.value?.find(({ id }) => id === chosen);
const material = computed(() => materialOf(spring.materialId));
const materialOptions = computed(() => [
  { value: undefined, label: 'None' },
  ...(materials.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
]);

const materialId = computed({
  get: () => draft.value.materialId,
  set(id) {
    const chosen = withMaterial(spring, materialOf(id));
    const isFollowed = chosen.design !== spring.design;
    Object.assign(draft.value, { materialId: id }, isFollowed && { design: chosen.design });
    if (isFollowed) showEdit(`The modulus is now that of ${materialOf(id)!.name}`);
  },
});

const details = useTemplateRef('details');

/** The name is the first field of the details. */
async function rename(): Promise<void> {
  await router.replace(springPath(spring.id, 'details'));
  await nextTick();
  details.value?.querySelector('input')?.select();
}

async function removeSpring(): Promise<void> {
  view.ticked = view.ticked.filter((id) => id !== spring.id);
  discardFaults();
  await remove([spring.id], springTitle(spring));
}
</script>

<template>
  <header class="row">
    <ElButton v-if="isEarlier" text @click="router.push(springPath(springIdOf(spring), 'details'))"
      ><ArrowLeft />Latest revision</ElButton
    >
    <ElButton v-else text @click="router.push('/springs')"><ArrowLeft />Catalogue</ElButton>
    <h1 class="ellipsis" :title="springTitle(spring)">{{ springTitle(spring) }}</h1>
    <IconButton v-if="tab === 'design' && !isEarlier" :icon="Pencil" label="Rename this spring" @click="rename" />
    <span class="badge" title="The revision rises when a tested design or material is changed">
      {{ springTypeOf(spring.type).label }}, revision {{ spring.revision }}
    </span>
    <span v-if="isEarlier" class="badge warning">Earlier revision: it cannot be changed</span>
    <span class="grow" />
    <TabBar v-if="!isEarlier" v-model="tab" label="Spring" :options="tabs" class="tabs" />
    <SelectField
      v-model="materialId"
      :disabled="isEarlier"
      label="Material"
      inline
      :options="materialOptions"
      class="material"
    />
    <template v-if="!isEarlier"
      ><UndoButtons /><HistoryButton :id="spring.id" kind="spring" :document="spring"
    /></template>
    <IconButton :icon="Copy" label="Duplicate this spring" @click="duplicate(spring.id)" />
    <IconButton v-if="!isEarlier" :icon="Trash2" label="Delete this spring" @click="removeSpring" />
    <ReportButton :subject="{ kind: 'design', id: spring.id }" />
  </header>
  <div
    v-if="tab === 'design'"
    class="grow"
    :data-help="spring.type in leafEditors ? 'leaf-springs.md' : 'air-springs.md'"
  >
    <component :is="designEditors[spring.type]" :spring :material />
  </div>
  <BatchesTab v-else-if="tab === 'batches'" :spring />
  <div v-else ref="details" class="grow details">
    <SpringDetails class="tall" />
    <SpringSpecimens :spring-id="spring.id" />
    <div class="past"><SpringTests :spring /><SpringRevisions v-if="spring.revision > 1" :spring /></div>
  </div>
</template>

<style scoped>
.tabs {
  margin-inline: 12px;
}

.material :deep(select) {
  max-width: 170px;
}

.details {
  display: grid;
  grid-template: minmax(0, 1fr) minmax(0, 1fr) / 400px minmax(0, 1fr);
  gap: 10px;
}

.past {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-columns: 250px;
  grid-auto-flow: column;
  gap: 10px;
}

.tall {
  grid-row: span 2;
}
</style>
