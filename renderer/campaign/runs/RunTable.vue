<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { sum } from 'd3-array';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { baselineChoice, runRowErrors, runRows, withRunRows, type RunRow } from '#app/campaign/run-rows.ts';
import { readsGauges, zeroStateNames, zeroStates } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { problemOf } from '#app/fatigue/problem.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { unusedName } from '#app/text/fields.ts';
import { runRowResults } from '#app/views/runs/all-runs.ts';
import CopySettingsDialog from '#renderer/campaign/CopySettingsDialog.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });

const units = useUnits();
const { draft, errors } = usePart<Test>(() => []);
const rows = computed({
  get: () => runRows(draft.value, test.value),
  set: (edited) => (draft.value = withRunRows(draft.value, test.value, edited)),
});

const time = (key: keyof RunRow, title: string, placeholder?: string): EditColumn<RunRow> => ({
  key,
  title,
  placeholder,
  kind: 'time',
  optional: true,
  width: 92,
});
const columns = computed((): EditColumn<RunRow>[] => {
  const givers = test.value.runs.filter(({ kind }) => readsGauges(kind)).map(({ name }) => name);
  const named = test.value.runs.flatMap(({ baseline }) => baseline.run ?? []);
  const baselines = [
    { value: 'gauges', label: 'Gauge layout' },
    { value: 'typed', label: 'Typed' },
    { value: 'none', label: 'None' },
    ...[...new Set([...givers, ...named])].map((run) => ({ value: baselineChoice({ from: 'run', run }), label: run })),
  ];
  const states = zeroStates.map((value) => ({ value, label: zeroStateNames[value] }));
  const share: EditColumn<RunRow> = {
    key: 'share',
    title: 'Share',
    hint: 'Of the distance in service',
    kind: 'percent',
    optional: true,
    width: 70,
  };
  return [
    { key: 'name', title: 'Run' },
    time('start', 'Start', 'start'),
    time('end', 'End', 'end'),
    time('zeroStart', 'Zero from'),
    time('zeroEnd', 'Zero to'),
    { key: 'zeroState', title: 'Zeroed on', options: states, optional: true, placeholder: 'Not stated', width: 126 },
    { key: 'baseline', title: 'Baselines', options: baselines, width: 130 },
    { key: 'distance', title: 'Distance', kind: 'distance', optional: true, width: 100 },
    ...(draft.value.fatigue ? [share] : []),
  ];
});

/** It goes on from the end of the last run, in the same recording. */
function nextRow(before: readonly RunRow[]): RunRow {
  const { start, end, distance, share, ...setUp } = before.at(-1)!;
  return { ...setUp, id: crypto.randomUUID(), name: unusedName('Run', before), start: end };
}

const router = useRouter();
const lacksCurve = computed(() => !test.value.fatigue && test.value.runs.some(({ kind }) => kind === 'dynamic'));

const ticked = ref<string[]>([]);
const selected = ref<number>();
const isCopying = ref(false);
const copy = action(() => (isCopying.value = true));
const total = computed(() =>
  units.value.formatInput(
    sum(rows.value, ({ share }) => share),
    'percent',
  ),
);
</script>

<template>
  <NoticeBox :messages="analysis?.problems.map(({ name, message }) => `${name}: ${message}`)" tone="danger" />
  <NoticeBox
    v-if="lacksCurve"
    messages="A duty cycle needs an S-N curve. Give that first, and this table gets a column for the share of each run."
    tone="info"
  >
    <ElButton size="small" @click="router.replace(`/tests/${test.id}/fatigue`)">Give the S-N curve</ElButton>
  </NoticeBox>
  <EditTable
    v-model="rows"
    v-model:selected="selected"
    class="surface runs"
    noun="run"
    :columns
    :results="runRowResults(analysis)"
    :new-row="nextRow"
    :errors="runRowErrors(rows, errors)"
    lazy
  >
    <template #tick="{ row }">
      <input v-model="ticked" type="checkbox" :value="row.id" :aria-label="`Tick ${row.name}`" />
    </template>
    <template #actions>
      <ElButton text type="primary" :disabled="rows.length < 2" @click="copy"><Copy />Copy settings</ElButton>
      <span v-if="test.fatigue" class="muted small">Shares: {{ total }}</span>
    </template>
  </EditTable>
  <NoticeBox :messages="problemOf(analysis?.fatigue?.dutyCycle)" />
  <CopySettingsDialog
    v-if="isCopying"
    v-model="test"
    :from="[rows[selected ?? 0], ...rows].find((row) => row && !ticked.includes(row.id))?.id ?? rows[0]!.id"
    :to="ticked"
    @close="isCopying = false"
  />
</template>

<style scoped>
.runs {
  overflow: hidden;
}

input {
  display: block;
  margin: 0;
}
</style>
