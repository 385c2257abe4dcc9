<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { readsGauges, type Run } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import type { Axis, Span } from '#app/presentation/plot.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { isTotalStress } from '#app/views/runs/names.ts';
import { countFigures, transducerSpectrumPlot } from '#app/views/runs/transducer-cycles.ts';
import { cycleFrequencyPlot, spectrumPlot } from '#app/views/signals/frequency-plots.ts';
import { gaugeFigures, measureFigures, readingFigures } from '#app/views/signals/signal-figures.ts';
import { type DoubtView, spanAround } from '#app/views/verdict/doubts.ts';
import { describeLeftOut, runWarnings } from '#app/views/verdict/faults.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useCurves } from '#renderer/composables/curves.ts';
import { useQuery } from '#renderer/composables/query.ts';
import TraceChart from './TraceChart.vue';

type Level = 'total' | 'dynamic' | 'raw';

const { testId, run, result, info, listed, doubt } = defineProps<{
  testId: string;
  run: Run;
  /** Undefined while the run is being analysed, or when it can't be. */
  result: RunAnalysis | undefined;
  info: RecordingInfo;
  listed: ListedSignal;
  /** One that is being looked into. */
  doubt: DoubtView | undefined;
}>();
defineEmits<{ closeDoubt: [] }>();
const view = defineModel<Span>('view');

const isGauge = computed(() => listed.kind === 'stress');
const gauge = computed(() => (isGauge.value ? result?.gauges.find(({ name }) => name === listed.name) : undefined));
const channel = computed(() => (listed.channel === undefined ? undefined : info.channels[listed.channel]));

const leftOut = computed(() => (isGauge.value ? result?.leftOut.find(({ name }) => name === listed.name) : undefined));

// Total stress is offered once the analysis has given the baseline, or needs none. A dead gauge is never drawn as zero stress.
const levels = computed((): { value: Level; label: string }[] => [
  ...(gauge.value && isTotalStress(result!) ? [{ value: 'total', label: 'Total' } as const] : []),
  ...(listed.kind && (!leftOut.value || doubt)
    ? [{ value: 'dynamic', label: isGauge.value ? 'Dynamic' : 'Calibrated' } as const]
    : []),
  { value: 'raw', label: 'Raw' },
]);
const preferred = ref<Level>('total');
const level = computed({
  get: () => (levels.value.find(({ value }) => value === preferred.value) ?? levels.value[0]!).value,
  set: (value) => (preferred.value = value),
});

const axis = computed((): Axis => {
  if (level.value === 'raw') return { title: listed.source.unit ? `Reading (${listed.source.unit})` : 'Reading' };
  if (!isGauge.value) return { title: listed.name, kind: listed.kind };
  return { title: level.value === 'total' ? 'Total stress' : 'Dynamic stress', kind: 'stress' };
});

const analysed = computed(() =>
  isGauge.value && result?.kind === 'dynamic' ? result.gauges.find(({ name }) => name === listed.name) : undefined,
);
const curves = useCurves(
  () => (analysed.value ? [{ runId: run.id, gauge: listed.name }] : []),
  () => true,
);
const needsMeasuring = computed(() => !isGauge.value || !readsGauges(run.kind));
const measured = useQuery(
  'recordings.measure',
  () =>
    (listed.kind ?? !channel.value) && needsMeasuring.value ? { testId, runId: run.id, signal: listed.signal } : null,
  { tables: ['tests'], label: 'Measuring the signal' },
);
const measures = computed(() => {
  const found = measured.pending.value ? undefined : measured.data.value;
  return found && ['static', 'rest'].includes(run.kind) ? { ...found, spectrum: null, cycleFrequencies: null } : found;
});

const transducer = computed(() => result?.transducers.find(({ role }) => role === listed.key));

const figures = computed(() => {
  if (level.value === 'raw' && listed.kind && !channel.value) return [];
  if (level.value === 'raw' && channel.value) return readingFigures(channel.value);
  if (gauge.value) return gaugeFigures(gauge.value, level.value === 'total');
  const counts = transducer.value ? countFigures(transducer.value) : [];
  return measures.value ? [...measureFigures(measures.value, listed.kind ?? 'number'), ...counts] : [];
});

const frequencyPlots = computed(() => {
  const own = curves.data.value?.find(({ runId, gauge }) => runId === run.id && gauge === listed.name);
  if (analysed.value && !own) return [];
  const { spectrum, cycleFrequencies } = analysed.value ? { ...analysed.value, ...own } : (measures.value ?? {});
  return [
    ...(spectrum ? [spectrumPlot(listed.name, spectrum, listed.kind ?? 'number')] : []),
    ...(cycleFrequencies ? [cycleFrequencyPlot(listed.name, cycleFrequencies)] : []),
    ...[(transducer.value && transducerSpectrumPlot(transducer.value)) ?? []].flat(),
  ];
});
const wantedPlot = ref<string>();
const shownPlot = computed(
  () => frequencyPlots.value.find(({ title }) => title === wantedPlot.value) ?? frequencyPlots.value[0],
);

const span = computed(() => doubt && result && spanAround(doubt.doubt, result));
watch(span, (shown, before) => shown?.min !== before?.min && (view.value = shown), { immediate: true });
const neighbours = computed(() =>
  (level.value === 'raw' ? [] : (doubt?.neighbours ?? [])).map((name) => ({
    name,
    baseline: level.value === 'total' ? (result?.gauges.find((other) => other.name === name)?.baseline ?? 0) : 0,
  })),
);

const notes = computed(() => {
  if (!result || !isGauge.value) return [];
  const own = runWarnings(result).filter((warning) =>
    [':', ' '].some((end) => warning.startsWith(`Gauge ${listed.name}${end}`)),
  );
  return leftOut.value ? [describeLeftOut(leftOut.value)] : own;
});
</script>

<template>
  <div class="stack">
    <div v-if="figures.length > 0" class="figures surface"><FigureList :figures headline /></div>
    <NoticeBox v-if="doubt" :messages="[doubt.seen, doubt.reach, doubt.remedy, doubt.acceptance].join(' ')">
      <ElButton size="small" @click="$emit('closeDoubt')">Show the whole run</ElButton>
    </NoticeBox>
    <NoticeBox v-else :messages="notes" />
    <TraceChart
      v-model:view="view"
      :test-id
      :run
      :info
      :listed
      :axis
      :neighbours
      :span
      :raw="level === 'raw'"
      :baseline="level === 'total' ? gauge!.baseline : 0"
    >
      <TabBar v-if="levels.length > 1" v-model="level" :options="levels" segmented label="Values shown" />
    </TraceChart>
    <slot />
    <PlotChart v-if="shownPlot" :key="shownPlot.title" class="frequencies" :plot="shownPlot" zoom-mode="x">
      <TabBar
        v-if="frequencyPlots.length > 1"
        :model-value="shownPlot.title"
        :options="frequencyPlots.map(({ title }) => ({ value: title, label: title }))"
        segmented
        label="Chart shown"
        @update:model-value="wantedPlot = $event"
      />
    </PlotChart>
    <div v-else-if="analysed?.dominantFrequency && curves.pending.value" class="frequencies" />
  </div>
</template>

<style scoped>
.figures {
  padding: 6px 12px;
}

.frequencies {
  flex: 2 1 0;
  min-height: 150px;
}

/* The choice of chart says its name. */
.frequencies:has([role='tablist']) :deep(h2) {
  display: none;
}
</style>
