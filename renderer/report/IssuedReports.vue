<script setup lang="ts">
import { FileCheck, FileWarning } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { HistoryEntry } from '#app/editing/differences.ts';
import type { Column } from '#app/presentation/table.ts';
import { type IssuedReport, issueName } from '#app/attachments/issued-report.ts';
import { ownersOf } from '#app/attachments/photograph.ts';
import { counted } from '#app/text/words.ts';
import { type Change, changesBetween, changeTable } from '#app/views/records/changes.ts';
import { testState } from '#app/views/records/test-state.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';

const { test, analysis } = defineProps<{ test: Test; analysis: JudgedTest | undefined }>();

const units = useUnits();
const { data: reports } = useQuery('report.issued', () => ({ testId: test.id }), { tables: ['issued_reports'] });
const latest = computed(() => reports.value?.[0]);
const { data: photographs } = useQuery('photographs.list', () => (latest.value ? { owners: ownersOf(test) } : null), {
  tables: ['photographs'],
});

function changesSince(report: IssuedReport | undefined, history?: HistoryEntry[]): Change[] {
  if (!report || !photographs.value) return [];
  // A test that cannot be analysed still shows how its settings differ.
  const now = analysis
    ? testState(test, analysis, photographs.value)
    : { ...report.state, test, photographs: photographs.value };
  return changesBetween(report.state, now, units.value, history);
}

const [isOpen, selected] = [ref(false), ref<string>()];
const shown = computed(() => reports.value?.find(({ id }) => id === selected.value));
const hasChanged = computed(() => changesSince(latest.value).length > 0);
const history = useQuery('documents.history', () =>
  isOpen.value ? { ids: [test.id, test.specimen?.id ?? []].flat() } : null,
);
const changes = computed(() => changesSince(shown.value, history.data.value));

const columns: Column<IssuedReport>[] = [
  { title: 'Number', value: ({ number }) => number },
  { title: 'Revision', value: ({ revision }) => String(revision) },
  { title: 'Date', value: ({ date }) => date },
  { title: 'Issued by', value: ({ by }) => by },
  { title: 'Verdict', value: ({ state }) => state.results[0]?.value },
  { title: 'Reason', value: ({ reason }) => reason },
];

const show = action(() => {
  selected.value = latest.value?.id;
  isOpen.value = true;
});

async function saveCopy({ id }: IssuedReport): Promise<void> {
  await saveFile(await call('report.issuedFile', { id }));
}
</script>

<template>
  <ElButton v-if="latest" size="small" text :icon="hasChanged ? FileWarning : FileCheck" @click="show">
    <span :class="{ 'badge warning': hasChanged }">
      {{ hasChanged ? 'Changed since report' : 'Report' }} {{ issueName(latest) }}
    </span>
  </ElButton>
  <ElDialog
    v-if="isOpen && shown"
    model-value
    title="Issued reports"
    width="1000"
    append-to-body
    @close="isOpen = false"
  >
    <div class="stack" data-help="reports.md">
      <DataTable
        v-model:selected="selected"
        class="surface reports"
        label="Issued reports"
        :columns
        :rows="reports!"
        :row-key="({ id }) => id"
        unsortable
      />
      <p class="muted small">
        SHA-256 of the file: <span class="hash">{{ shown.sha256 }}</span>
      </p>
      <NoticeBox v-if="!analysis" tone="info" messages="The results are compared when the test has been analysed." />
      <NoticeBox v-else-if="changes.length === 0" tone="good" messages="The test has not changed since this report." />
      <template v-if="changes.length > 0">
        <NoticeBox
          :messages="`The test has ${counted(changes.length, 'change')} since ${issueName(shown)}. The issued file is as it was.`"
        />
        <ResultTable class="surface changes" :table="changeTable(changes)" unsortable />
      </template>
    </div>
    <template #footer>
      <ElButton @click="saveCopy(shown)">Save a copy of the file</ElButton>
      <ElButton type="primary" @click="isOpen = false">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.reports {
  max-height: 130px;
}

.changes {
  max-height: 34vh;
}

.reports :deep(td),
.changes :deep(td) {
  white-space: normal;
  overflow-wrap: anywhere;
}

.hash {
  user-select: all;
}
</style>
