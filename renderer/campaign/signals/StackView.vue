<script setup lang="ts">
import { range } from 'd3-array';
import { ElButton } from 'element-plus';
import { type Component, computed } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { MOST_STACKED } from '#app/campaign/run-schema.ts';
import type { Run, Traces } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import type { Span } from '#app/presentation/plot.ts';
import { describeProcessing } from '#app/signals/processing.ts';
import { analysedSpan, laneOf, pairPlot, stackedPlots } from '#app/views/signals/stacked-plots.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import StackedChart from '#renderer/components/charts/StackedChart.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { periodInView } from './period-in-view.ts';
import { useZoomableTrace } from './zoomable-trace.ts';

const { testId, run, result, signals, opensOn } = defineProps<{
  testId: string;
  run: Run;
  result: RunAnalysis;
  /** From the top. */
  signals: readonly ListedSignal[];
  /** The part to show until the user zooms. Left out, it is all that the run analyses. */
  opensOn: Span | undefined;
}>();
const view = defineModel<Span | undefined>('view');
/** The key of the signal along x, in the place of time. */
const against = defineModel<string | undefined>('against');
const emit = defineEmits<{ keep: [traces: Traces] }>();

const lanes = computed(() => signals.map((listed) => laneOf(listed, result)));
/** Of the two, the one along x. */
const across = computed(() => (signals.length === 2 ? signals.findIndex(({ key }) => key === against.value) : -1));
const whole = computed(() => opensOn ?? analysedSpan(result));
const shown = computed(() => view.value ?? whole.value);

const processed = computed(() => describeProcessing(run.processing).length > 0);
const traces = range(MOST_STACKED).map((index) =>
  useZoomableTrace(
    'recordings.trace',
    () => {
      const signal = across.value < 0 && lanes.value[index]?.signal;
      return signal ? { testId, runId: run.id, signal, processed: processed.value } : null;
    },
    shown,
  ),
);
const plots = computed(() =>
  stackedPlots(
    lanes.value.map((lane, index) => ({
      ...lane,
      trace: traces[index]!.pending.value ? undefined : traces[index]!.trace.value,
    })),
    whole.value,
  ),
);

const pair = computed(() =>
  across.value < 0 ? undefined : ([lanes.value[1 - across.value]!, lanes.value[across.value]!] as const),
);
const pairs = useQuery(
  'recordings.pairs',
  () =>
    pair.value
      ? {
          testId,
          runId: run.id,
          signal: pair.value[0].signal,
          against: pair.value[1].signal,
          span: view.value ?? opensOn,
        }
      : null,
  { tables: ['tests'], label: 'Reading the signals' },
);

const options = computed(() => [
  { value: undefined, label: 'Time' },
  ...signals.map(({ key }, index) => ({ value: key, label: lanes.value[index]!.name })),
]);

const chart = computed((): { is: Component; props: object } =>
  pair.value
    ? { is: PlotChart, props: { plot: pairPlot(...pair.value, pairs.pending.value ? undefined : pairs.data.value) } }
    : {
        is: StackedChart,
        props: { title: run.name, plots: plots.value, onView: (span?: Span) => (view.value = span) },
      },
);

function keep(): void {
  emit('keep', {
    signals: signals.filter((_, index) => index !== across.value).map(({ signal }) => signal),
    against: signals[across.value]?.signal,
    window: periodInView(view.value ?? opensOn),
  });
}
</script>

<template>
  <div class="stack">
    <NoticeBox :messages="[pairs, ...traces].map(({ error }) => error.value).find(Boolean)" tone="danger" />
    <component :is="chart.is" v-bind="chart.props" :key="across" class="grow">
      <SelectField v-if="signals.length === 2" v-model="against" label="Against" :options inline />
      <ElButton size="small" @click="keep">Add to the report</ElButton>
    </component>
    <slot v-if="!pair" />
  </div>
</template>
