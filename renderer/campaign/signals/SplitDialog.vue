<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { DynamicRun } from '#app/analysis/result.ts';
import { runRowErrors, type RunRow } from '#app/campaign/run-rows.ts';
import type { Run } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import { partErrors, withRunSplit } from '#app/campaign/split-run.ts';
import { type Test, testSchema } from '#app/campaign/test.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Span } from '#app/presentation/plot.ts';
import { unusedName } from '#app/text/fields.ts';
import { counted } from '#app/text/words.ts';
import { widestGauge } from '#app/views/runs/dynamic-run.ts';
import { laneOf, partsPlot } from '#app/views/signals/stacked-plots.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useZoomableTrace } from './zoomable-trace.ts';

type Row = Pick<RunRow, 'id' | 'name' | 'start' | 'end'>;

const { run, result, signals } = defineProps<{ run: Run; result: DynamicRun; signals: readonly ListedSignal[] }>();
const test = defineModel<Test>({ required: true });
const emit = defineEmits<{ close: [] }>();

const [USUAL_STOP, LEAST_STOP] = [3, 1];

const offered = signals.filter(
  ({ key, name, signal }) =>
    key === 'speed' || ('gauge' in signal && result.gauges.some((gauge) => gauge.name === name)),
);
const widest = offered.find(({ name }) => name === widestGauge(result)?.name);
const by = ref((result.distanceBySpeed ? 'speed' : (widest ?? offered[0])?.key) ?? '');
const shortestStop = ref(USUAL_STOP);
const listed = computed(() => offered.find(({ key }) => key === by.value));
const request = (
  wanted: ListedSignal | undefined,
): { testId: string; runId: string; signal: ListedSignal['signal'] } | undefined =>
  wanted && { testId: test.value.id, runId: run.id, signal: wanted.signal };

const drives = useQuery(
  'recordings.drives',
  () =>
    listed.value && shortestStop.value >= LEAST_STOP
      ? { ...request(listed.value)!, shortestStop: shortestStop.value }
      : null,
  { label: 'Finding the stops' },
);

const others = test.value.runs.filter(({ id }) => id !== run.id);
const nextRow = (before: readonly Row[]): Row => ({
  id: crypto.randomUUID(),
  name: unusedName('Road', [...others, ...before]),
  start: before.at(-1)?.end,
});
const rows = ref<Row[]>([]);
// Names that were typed stay in their rows when the stops are looked for again.
watch(drives.data, (found) => {
  if (found)
    rows.value = found.reduce<Row[]>(
      (made, drive, index) => [...made, { ...(rows.value[index] ?? nextRow(made)), ...drive }],
      [],
    );
});

const columns: EditColumn<Row>[] = [
  { key: 'name', title: 'Run' },
  { key: 'start', title: 'Start', kind: 'time', optional: true, placeholder: 'start', width: 110 },
  { key: 'end', title: 'End', kind: 'time', optional: true, placeholder: 'end', width: 110 },
];
const parts = computed(() =>
  rows.value.map(({ id, name, start, end }) => ({ id, name: name.trim(), window: { start, end } })),
);
const split = computed(() => withRunSplit(test.value, run, parts.value));
const errors = computed(() => {
  const runs = split.value.runs.filter(({ id }) => !others.some((other) => other.id === id));
  const taken = [...runs.keys()].filter((row) => others.some(({ name }) => name === runs[row]!.name));
  return {
    ...partErrors(parts.value, trace.value?.x.at(-1)),
    ...runRowErrors([], fieldErrors(testSchema.pick({ runs: true }), { runs })),
    ...Object.fromEntries(taken.map((row) => [`${row}.name`, 'another run has this name'])),
  };
});

const view = ref<Span>();
const drawn = widest ?? offered[0];
const trace = useZoomableTrace(
  'recordings.trace',
  () => (drawn ? { ...request(drawn)!, processed: false } : null),
  view,
).trace;
const plot = computed(() => drawn && partsPlot(laneOf(drawn, result), trace.value, rows.value));

const notes = computed(() => [
  drives.data.value?.length === 1 ? 'No stop was found. Try a shorter stop or another signal, or type the times.' : '',
  run.distance ? 'The typed distance is that of the whole, so the new runs do not get it.' : '',
  test.value.fatigue?.dutyCycle?.some((part) => part.run === run.name)
    ? 'The share of the duty cycle is that of the whole, so give each new run its own.'
    : '',
  run.processing.drift ? 'The new runs do not get the drift removal, because a short part gives a wrong slope.' : '',
]);

const router = useRouter();
const form = useTemplateRef('form');
const make = action(async () => {
  const [{ id }, count] = [test.value, rows.value.length];
  test.value = split.value;
  showEdit(`Split ${run.name} into ${counted(count, 'run')}`);
  emit('close');
  await router.replace({ path: `/tests/${id}/runs`, query: { view: 'all' } });
}, form);
</script>

<template>
  <ElDialog
    model-value
    :title="`Split ${run.name} at stops`"
    width="900px"
    align-center
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div ref="form" class="stack content" :aria-busy="drives.pending.value">
      <div class="row controls">
        <SelectField
          v-model="by"
          label="Find stops by"
          :options="offered.map(({ key, name }) => ({ value: key, label: name }))"
          inline
        />
        <QuantityField
          v-model="shortestStop"
          label="Shortest stop"
          kind="time"
          :error="shortestStop >= LEAST_STOP ? undefined : `must be ${LEAST_STOP} s or more`"
          inline
          lazy
        />
      </div>
      <PlotChart v-if="plot" class="plot" :plot zoom-mode="x" @view="view = $event" />
      <NoticeBox :messages="drives.error.value" tone="danger" />
      <NoticeBox :messages="notes" tone="info" />
      <EditTable v-model="rows" class="surface grow" noun="run" :columns :new-row="nextRow" :errors />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="rows.length === 0 || drives.pending.value" @click="make"
        >Make {{ counted(rows.length, 'run') }}</ElButton
      >
    </template>
  </ElDialog>
</template>

<style scoped>
.content {
  height: min(560px, 100vh - 170px);
}

.controls {
  gap: 16px;
}

.plot {
  flex: 0 0 250px;
}
</style>
