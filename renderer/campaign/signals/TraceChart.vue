<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { Run } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import type { Axis, Span } from '#app/presentation/plot.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { describeProcessing } from '#app/signals/processing.ts';
import { tracePlot } from '#app/views/signals/trace-plot.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useZoomableTrace } from './zoomable-trace.ts';

const { testId, run, info, listed, raw, axis, baseline, neighbours, span } = defineProps<{
  testId: string;
  run: Run;
  info: RecordingInfo;
  listed: ListedSignal;
  /** The readings in the channel's own unit, without calibration or processing. */
  raw: boolean;
  axis: Axis;
  baseline: number;
  /** Up to two gauges to draw beside it. */
  neighbours: { name: string; baseline: number }[];
  /** The part to show until the user zooms. */
  span: Span | undefined;
}>();
const view = defineModel<Span>('view');

const compare = ref(true);
const channel = computed(() => info.channels[listed.channel ?? 0]);
const isProcessed = computed(() => !raw && describeProcessing(run.processing).length > 0);
const isStored = computed(() => raw && listed.channel !== undefined);
const request = computed(() =>
  isStored.value ? null : { testId, runId: run.id, signal: raw ? { channel: listed.source.name } : listed.signal },
);

const recorded = useZoomableTrace(
  'recordings.trace',
  () => request.value && { ...request.value, processed: false },
  view,
);
const processed = useZoomableTrace(
  'recordings.trace',
  () => (isProcessed.value && request.value ? { ...request.value, processed: true } : null),
  view,
);
const readings = useZoomableTrace(
  'recordings.readings',
  () =>
    raw && listed.channel !== undefined ? { id: info.id, channel: listed.channel, sampleRate: run.sampleRate } : null,
  view,
);
const beside = [0, 1].map((index) =>
  useZoomableTrace(
    'recordings.trace',
    () =>
      neighbours[index]
        ? { testId, runId: run.id, signal: { gauge: neighbours[index].name }, processed: isProcessed.value }
        : null,
    view,
  ),
);
const traces = [recorded, processed, readings, ...beside];
watch(
  () => channel.value?.length,
  (_, before) => before !== undefined && info.state === 'recording' && traces.forEach((trace) => void trace.refresh()),
);

const isPending = computed(() => traces.some(({ pending }) => pending.value));
const fault = computed(() => traces.map(({ error }) => error.value).find(Boolean));
const plot = computed(() =>
  tracePlot({
    title: 'gauge' in listed.signal ? `Gauge ${listed.name}` : listed.name,
    y: axis,
    isTimed: Boolean(run.sampleRate ?? (channel.value?.sampleRate || channel.value?.timed)),
    recorded: (isStored.value ? readings : recorded).trace.value,
    processed: processed.trace.value,
    compare: compare.value,
    baseline,
    marks: info.marks,
    neighbours: neighbours.map((gauge, index) => ({ ...gauge, trace: beside[index]!.trace.value })),
    span,
  }),
);
</script>

<template>
  <NoticeBox :messages="fault" tone="danger">
    <ElButton size="small" @click="traces.forEach((trace) => trace.refresh())">Try again</ElButton>
  </NoticeBox>
  <PlotChart
    class="trace"
    :class="{ stale: isPending }"
    :awaited="isPending && plot.series.length === 0"
    :plot
    zoom-mode="x"
    @view="view = $event ?? span"
  >
    <slot />
    <CheckField v-if="isProcessed" v-model="compare" class="small" label="Show as recorded" />
  </PlotChart>
</template>

<style scoped>
.trace {
  flex: 3 1 0;
  min-height: 180px;
}

.stale :deep(canvas) {
  opacity: 0.3;
  transition: opacity 0s 0.2s;
}
</style>
