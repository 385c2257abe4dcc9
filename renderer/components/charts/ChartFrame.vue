<script setup lang="ts">
import type { ChartConfiguration, ChartOptions } from 'chart.js';
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Axis, PlotPoint, Span } from '#app/presentation/plot.ts';
import { saveContent } from '#renderer/composables/files.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { chartImage } from './chart-image.ts';
import { Chart } from './chart-library.ts';
import { axisReading } from './chart-style.ts';
import ChartToolbar from './ChartToolbar.vue';
import { takesWheel } from './takes-wheel.ts';

const {
  plot,
  configure,
  csv,
  zoomMode = 'xy',
  awaited,
} = defineProps<{
  plot: { title: string; x: Axis; y: Axis };
  configure: () => ChartConfiguration;
  csv: () => string;
  zoomMode?: 'x' | 'xy';
  /** Its first data are on their way. Drawing empty axes meanwhile would only hold them up. */
  awaited?: boolean;
}>();
const emit = defineEmits<{
  view: [span: Span | undefined];
  pick: [point: PlotPoint];
  /** Where the pointer is along x: in pixels, and in the unit shown. */
  cursor: [at: { pixel: number; value: number } | undefined];
}>();

const ZOOM_STEP = 1.5;
const PAN_PIXELS = 60;
const units = useUnits();
const theme = useTheme();
const canvas = useTemplateRef('canvas');
const readout = ref('');
/** The span of each axis while zoomed, in the units shown. It outlasts a change of data. */
const view = shallowRef<Record<string, Span>>();
let chart: Chart | undefined;
/** In pixels, while it is over the chart. */
let pointer: { x: number; y: number } | undefined;

function keepView(): void {
  if (!chart) return;
  const scales = Object.values(chart.scales).filter(({ id }) => id === 'x' || zoomMode === 'xy');
  view.value = Object.fromEntries(scales.map(({ id, min, max }) => [id, { min, max }]));
  const toSi = (value: number): number => units.value.toSi(value, plot.x.kind ?? 'number');
  emit('view', { min: toSi(view.value.x!.min), max: toSi(view.value.x!.max) });
  readCursor();
}

const zoomOptions = (): NonNullable<ChartOptions['plugins']>['zoom'] => ({
  pan: { enabled: true, mode: zoomMode, modifierKey: 'shift', onPanComplete: keepView },
  zoom: {
    mode: zoomMode,
    wheel: { enabled: true, speed: 0.2 },
    drag: { enabled: true, threshold: 6, backgroundColor: 'rgb(90 150 220 / 20%)' },
    onZoomStart: ({ event }) => !(event instanceof WheelEvent) || takesWheel(canvas.value!, event),
    onZoom: keepView,
  },
});

function draw(): void {
  if (awaited && !chart) return;
  const { type, data, options = {}, plugins } = configure();
  for (const [id, span] of Object.entries(view.value ?? {})) Object.assign(options.scales?.[id] ?? {}, span);
  options.plugins = { ...options.plugins, zoom: zoomOptions() };
  options.onClick = (_, [element]) => element && emit('pick', { series: element.datasetIndex, index: element.index });
  if (chart) Object.assign(chart, { data, options }).update();
  else chart = new Chart(canvas.value!, { type, data, options, plugins });
  readCursor();
}

function showAll(): void {
  if (view.value) emit('view', undefined);
  view.value = undefined;
  draw();
}

function zoom(factor: number): void {
  // The plugin's amount is 2 minus the share of the span that remains.
  const amount = 2 - 1 / factor;
  chart?.zoom({ x: amount, y: zoomMode === 'x' ? 1 : amount });
  keepView();
}

function pan(x: number, y: number): void {
  chart?.pan({ x, y: zoomMode === 'x' ? 0 : y });
  keepView();
}

const keys: Record<string, () => void> = {
  '+': () => zoom(ZOOM_STEP),
  '=': () => zoom(ZOOM_STEP),
  '-': () => zoom(1 / ZOOM_STEP),
  '0': showAll,
  ArrowLeft: () => pan(PAN_PIXELS, 0),
  ArrowRight: () => pan(-PAN_PIXELS, 0),
  ArrowUp: () => pan(0, PAN_PIXELS),
  ArrowDown: () => pan(0, -PAN_PIXELS),
};

function press(event: KeyboardEvent): void {
  if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]!();
}

/** What is under the pointer changes when the axes move, too. */
function readCursor(): void {
  const at = pointer;
  const axes = at && chart?.isPointInArea(at) ? (['x', 'y'] as const).filter((id) => !plot[id].ticks) : [];
  emit('cursor', axes.length > 0 ? { pixel: at!.x, value: chart!.scales.x!.getValueForPixel(at!.x)! } : undefined);
  readout.value = axes
    .map((id) => axisReading(chart!.scales[id]!.getValueForPixel(at![id])!, plot[id], units.value))
    .join(', ');
}

function point(event?: MouseEvent): void {
  pointer = event && { x: event.offsetX, y: event.offsetY };
  readCursor();
}

const savePng = async (): Promise<void> =>
  saveContent(`${plot.title}.png`, await chartImage(canvas.value!, plot.title));

onMounted(draw);
onBeforeUnmount(() => chart?.destroy());
watch([units, () => plot.x.title, () => zoomMode === 'xy' && plot.y.title], showAll, { flush: 'post' });
watch([() => plot, () => awaited, theme], draw, { flush: 'post' });
</script>

<template>
  <figure class="chart surface">
    <ChartToolbar
      :title="plot.title"
      :readout
      :zoomed="Boolean(view)"
      @zoom-in="zoom(ZOOM_STEP)"
      @zoom-out="zoom(1 / ZOOM_STEP)"
      @reset="showAll"
      @save-png="savePng"
      @save-csv="saveContent(`${plot.title}.csv`, csv())"
    >
      <slot />
    </ChartToolbar>
    <div class="area">
      <div class="fill">
        <canvas
          ref="canvas"
          role="img"
          tabindex="0"
          :aria-label="`Chart: ${plot.title}`"
          aria-description="Plus and minus zoom, the arrows pan, and 0 shows all."
          @keydown="press"
          @dblclick="showAll"
          @mousemove="point"
          @mouseleave="point()"
        />
        <slot name="overlay" />
      </div>
    </div>
    <slot name="legend" />
  </figure>
</template>

<style scoped>
.chart {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

.area {
  position: relative;
  flex: 1 1 200px;
  min-height: 90px;
}

.fill {
  position: absolute;
  inset: 0 10px 6px 6px;
}

canvas {
  cursor: crosshair;
}
</style>
