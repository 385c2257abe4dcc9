<script setup lang="ts">
import { ArrowLeft, Copy, Pencil, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, useTemplateRef } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { changedParts } from '#app/presentation/edit-history.ts';
import { type Specimen, specimenSchema } from '#app/springs/specimen.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import { springSchema, springTitle, type Spring } from '#app/springs/spring.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import IconButton from '#renderer/components/IconButton.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useDraft } from '#renderer/composables/draft.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import ReportButton from '#renderer/report/ReportButton.vue';
import { useCatalogueView } from '#renderer/springs/catalogue/catalogue-view.ts';
import { springPath, useSpringActions, type SpringTab } from '#renderer/springs/spring-actions.ts';
import { leafEditors } from '#renderer/springs/leaf/editors.ts';
import { useUndoHistory } from '#renderer/undo/undo-history.ts';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { designEditors } from './design-editors.ts';
import SpringDetails from './SpringDetails.vue';
import SpringSpecimens from './SpringSpecimens.vue';
import SpringTests from './SpringTests.vue';

const { stored, storedSpecimens } = defineProps<{ stored: Spring; storedSpecimens: Specimen[] }>();

const tabs: { value: SpringTab; label: string }[] = [
  { value: 'design', label: 'Design' },
  { value: 'details', label: 'Details and tests' },
];

const route = useRoute();
const router = useRouter();
const view = useCatalogueView();
const { duplicate, remove } = useSpringActions();
const tab = computed({
  get: (): SpringTab => (route.params.tab === 'details' ? 'details' : 'design'),
  set: (chosen) => router.replace(springPath(stored.id, chosen)),
});

// The store numbers the revisions. In the draft, a new number would pass for another window's edit and undo typing.
const { draft: spring } = useDraft<Spring>(
  () => ({ ...stored, revision: 1 }),
  springSchema,
  (edited, base) => call('springs.edit', { base, edited }),
);
const { draft: specimens, errors: specimenErrors } = useDraft<Specimen[]>(
  () => storedSpecimens,
  specimenSchema.array(),
  (edited, base) => call('springs.saveSpecimens', { springId: stored.id, specimens: edited, base }),
);
useUndoHistory(stored.id, {
  get: () => ({ spring: spring.value, specimens: specimens.value }),
  set: (state) => ([spring.value, specimens.value] = [state.spring, state.specimens]),
  partsChanged: (before, after) => changedParts(before, after, { spring: 'spring', specimens: 'specimens' }),
});

const { data: materials } = useQuery('materials.list', () => undefined, { tables: ['materials'] });
const material = computed(() => materials.value?.find(({ id }) => id === spring.value.materialId));
const materialOptions = computed(() => [
  { value: undefined, label: 'None' },
  ...(materials.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
]);

const details = useTemplateRef('details');

/** The name is the first field of the details. */
async function rename(): Promise<void> {
  await router.replace(springPath(stored.id, 'details'));
  await nextTick();
  details.value?.querySelector('input')?.select();
}

async function removeSpring(): Promise<void> {
  view.ticked = view.ticked.filter((id) => id !== stored.id);
  await remove([stored.id], springTitle(stored));
}
</script>

<template>
  <header class="row">
    <ElButton text @click="router.push('/springs')"><ArrowLeft />Catalogue</ElButton>
    <h1 class="ellipsis" :title="springTitle(spring)">{{ springTitle(spring) }}</h1>
    <IconButton v-if="tab === 'design'" :icon="Pencil" label="Rename this spring" @click="rename" />
    <span class="badge" title="The revision rises when a tested design or material is changed">
      {{ springTypeOf(stored.type).label }}, revision {{ stored.revision }}
    </span>
    <span class="grow" />
    <TabBar v-model="tab" label="Spring" :options="tabs" class="tabs" />
    <SelectField v-model="spring.materialId" label="Material" inline :options="materialOptions" class="material" />
    <UndoButtons />
    <IconButton :icon="Copy" label="Duplicate this spring" @click="duplicate(stored.id)" />
    <IconButton :icon="Trash2" label="Delete this spring" @click="removeSpring" />
    <ReportButton :subject="{ kind: 'design', id: stored.id }" />
  </header>
  <div
    v-if="tab === 'design'"
    class="grow"
    :data-help="spring.type in leafEditors ? 'leaf-springs.md' : 'air-springs.md'"
  >
    <component :is="designEditors[spring.type]" v-model="spring.design" :spring :material />
  </div>
  <div v-else ref="details" class="grow details">
    <SpringDetails v-model="spring" class="tall" />
    <SpringSpecimens v-model="specimens" :spring-id="stored.id" :errors="specimenErrors" />
    <SpringTests :spring="stored" />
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

.tall {
  grid-row: span 2;
}
</style>
