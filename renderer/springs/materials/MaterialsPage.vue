<script setup lang="ts">
import { Copy, Plus, RotateCcw, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { CommandInput } from '#app/api/contract.ts';
import type { Material } from '#app/materials/material.ts';
import type { Column } from '#app/presentation/table.ts';
import { copyName, unusedName } from '#app/text/fields.ts';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { action, discardFaults, takeTyped } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import SectionTabs from '#renderer/springs/SectionTabs.vue';
import MaterialEditor, { type MaterialView } from './MaterialEditor.vue';

const columns: Column<Material>[] = [{ title: 'Material', value: ({ name }) => name }];
const views: { value: MaterialView; label: string }[] = [
  { value: 'figures', label: 'Figures and S-N curves' },
  { value: 'heats', label: 'Grade and heats' },
];

const { data: materials, error, refresh } = useQuery('materials.list', () => undefined, { tables: ['materials'] });
const { data: libraryIds } = useQuery('materials.libraryIds', () => undefined);
const view = ref<MaterialView>('figures');
const chosenId = ref<string>();
const chosen = computed(() => materials.value?.find(({ id }) => id === chosenId.value) ?? materials.value?.[0]);
const inLibrary = computed(() => libraryIds.value?.includes(chosen.value?.id ?? ''));

const choose = async (id?: string): Promise<unknown> => (await takeTyped()) && (chosenId.value = id);

const add = action(async (material: Omit<CommandInput<'materials.save'>, 'id'>) => {
  const { id } = await call('materials.save', { ...material, id: crypto.randomUUID() });
  await refresh();
  [chosenId.value, view.value] = [id, 'figures'];
});

const duplicate = action(async () => {
  await refresh();
  await add({ ...chosen.value!, name: copyName(chosen.value!.name), heats: [] });
});

async function remove(material: Material): Promise<void> {
  const done = inLibrary.value ? `${material.name} is back as it was supplied` : `Deleted ${material.name}`;
  discardFaults();
  await call('materials.remove', { id: material.id });
  showUndo(done, () => call('materials.save', material));
}
</script>

<template>
  <header class="row">
    <SectionTabs current="/springs/materials" />
    <TabBar v-model="view" label="Material" segmented :options="views" class="views" />
    <span class="grow" />
    <UndoButtons />
    <template v-if="chosen">
      <HistoryButton :id="chosen.id" kind="material" :document="chosen" />
      <ElButton @click="duplicate"><Copy />Duplicate</ElButton>
      <ElButton v-if="inLibrary" title="Drops the lab’s edits, heats and curves" @click="remove(chosen)"
        ><RotateCcw />Reset</ElButton
      >
      <ElButton v-else @click="remove(chosen)"><Trash2 />Delete</ElButton>
    </template>
    <ElButton type="primary" @click="add({ name: unusedName('Material', materials ?? []) })"
      ><Plus />New material</ElButton
    >
  </header>
  <NoticeBox :messages="error" tone="danger" />
  <div v-if="materials && chosen" class="grow columns">
    <DataTable
      label="Materials"
      class="surface"
      :columns
      :rows="materials"
      :row-key="({ id }) => id"
      :selected="chosen.id"
      @update:selected="choose"
    />
    <MaterialEditor :id="chosen.id" :key="chosen.id" :view />
  </div>
</template>

<style scoped>
.views {
  margin-left: 12px;
}

.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / 177px minmax(0, 1fr);
  gap: 10px;
}

.columns > :first-child :deep(td) {
  max-width: 0;
}
</style>
