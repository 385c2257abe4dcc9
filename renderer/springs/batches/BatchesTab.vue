<script setup lang="ts">
import { FileInput, Plus, Ruler } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { FileRef } from '#app/api/files.ts';
import { batchOfKey } from '#app/springs/specimen.ts';
import type { Spring } from '#app/springs/spring.ts';
import { unusedName } from '#app/text/fields.ts';
import { compareText } from '#app/text/order.ts';
import { counted } from '#app/text/words.ts';
import { type Batch, batchTitle, emptyBatch, inspections, outcomes } from '#app/views/batches/batches.ts';
import { withFiles } from '#app/views/batches/edit-batch.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { ask } from '#renderer/composables/ask.ts';
import { useDocument } from '#renderer/composables/document.ts';
import { adoptFiles, pickFiles } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import BatchCertificates from './BatchCertificates.vue';
import BatchTable from './BatchTable.vue';
import BatchTrend from './BatchTrend.vue';
import SpecificationDialog from './SpecificationDialog.vue';

const { spring } = defineProps<{ spring: Spring }>();

const units = useUnits();
const { draft: specimens, valid, errors } = useDocument('specimens', spring.id);
const { data: certificates } = useQuery('batches.certificates', () => ({ springId: spring.id }), {
  tables: ['issued_reports'],
});
const view = computed(() => inspections(spring, valid.value ?? [], units.value));

/** A batch that has no springs yet. */
const started = ref<string>();
const chosen = ref<string>();
const batches = computed(() => {
  // A certificate stays within reach when its springs are gone.
  const certified = (certificates.value ?? []).map(({ testId }) => batchOfKey(testId)!.batch);
  const named = (name: string): Batch => view.value.batches.find((batch) => batch.name === name) ?? emptyBatch(name);
  const names = [...view.value.batches.map(({ name }) => name), ...certified, started.value ?? []].flat();
  return [...new Set(names.length > 0 ? names : ['Batch 1'])].map(named);
});
const batch = computed(
  () => batches.value.find(({ name }) => name === chosen.value) ?? view.value.batches.at(-1) ?? batches.value[0]!,
);
const issued = computed(
  () => certificates.value?.filter(({ testId }) => batchOfKey(testId)!.batch === batch.value.name) ?? [],
);
const isSpecifying = ref(false);

function startBatch(): void {
  chosen.value = started.value = unusedName(
    'Batch',
    batches.value.filter(({ name, rows }) => name !== started.value || rows.length > 0),
  );
}

const addFiles = action(async (choose: () => Promise<FileRef[]>) => {
  const files = (await choose()).toSorted((a, b) => compareText(a.name, b.name));
  if (files.length === 0) return;
  if (issued.value.length > 0 || batch.value.rows.some(({ specimen }) => specimen.inspection?.file)) {
    const question = `${batchTitle(batch.value.name)} has been measured already. There, a file takes the place of that of a spring of the same name.`;
    const answer = await ask('Which batch are these files of?', question, ['A new batch', 'This batch']);
    if (!answer) return;
    if (answer === 'first') startBatch();
  }
  const { name } = batch.value;
  const read = await runTask(`Reading ${counted(files.length, 'file')}`, 'batches.readFiles', { files });
  specimens.value = withFiles({ specimens: specimens.value, springId: spring.id, batch: name }, read, () =>
    crypto.randomUUID(),
  );
  showEdit(`Read ${counted(files.length, 'file')}`);
});

useEventListener(
  'drop',
  (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    return addFiles(() => adoptFiles(files));
  },
  { capture: true },
);
</script>

<template>
  <div v-if="valid" class="layout grow" data-help="batches.md">
    <PanelCard title="Batches" class="list" flush>
      <template #actions
        ><ElButton size="small" :icon="Plus" @click="action(startBatch)()">New batch</ElButton></template
      >
      <DataTable
        :selected="batch.name"
        label="Batches"
        :columns="[{ key: 'name', title: 'Batch', value: ({ name }) => name }]"
        :rows="batches.toReversed()"
        :row-key="({ name }) => name"
        unsortable
        @update:selected="action(() => (chosen = $event))()"
      >
        <template #name="{ row }">
          <div class="row entry">
            <span class="grow ellipsis" :title="row.name">{{ batchTitle(row.name) }}</span>
            <span v-if="row.rows.length > 0" class="badge" :class="outcomes[row.outcome].tone">{{
              outcomes[row.outcome].name
            }}</span>
          </div>
        </template>
      </DataTable>
    </PanelCard>
    <PanelCard title="Inspection" flush>
      <template #actions>
        <ElButton :icon="Ruler" @click="isSpecifying = true">Specification</ElButton>
        <ElButton
          :icon="FileInput"
          title="Load-deflection files, one for each spring"
          @click="addFiles(() => pickFiles({ multiple: true }))"
          >Add files</ElButton
        >
        <BatchCertificates :spring :batch :issued />
      </template>
      <BatchTable
        v-model="specimens"
        :spring-id="spring.id"
        :batch
        :quantities="view.quantities"
        :errors
        :taken="batches.map(({ name }) => name)"
        :is-certified="issued.length > 0"
        @renamed="((chosen = $event), (started = batch.rows.length > 0 ? undefined : $event))"
      />
    </PanelCard>
    <BatchTrend v-bind="view" :batch />
    <SpecificationDialog v-if="isSpecifying" @close="isSpecifying = false" />
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 7fr) minmax(0, 5fr) / 212px minmax(0, 1fr);
  gap: 10px;
}

.list {
  grid-row: span 2;
}

.entry {
  width: 180px;
}
</style>
