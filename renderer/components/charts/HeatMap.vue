<script setup lang="ts">
import type { ChartConfiguration, ScriptableContext } from 'chart.js';
import { extent } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { computed } from 'vue';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { heatPlotCsv } from '#app/presentation/csv.ts';
import type { HeatPlot, PlotPoint } from '#app/presentation/plot.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { axisReading, onAxis, scaleOptions } from './chart-style.ts';
import ChartFrame from './ChartFrame.vue';

interface Cell {
  row: number;
  column: number;
  value: number;
}

const { plot } = defineProps<{ plot: HeatPlot }>();
const emit = defineEmits<{ pick: [cell: Cell] }>();

const units = useUnits();
const gradient = `linear-gradient(to right, ${evenlySpaced(0, 1, 9).map(interpolateViridis).join(', ')})`;

const cells = computed(() =>
  plot.values
    .flatMap((values, row) => Array.from(values, (value, column) => ({ row, column, value })))
    .filter(({ value }) => Number.isFinite(value) && !(plot.value.log && value <= 0)),
);
const range = computed(() => {
  const [least = 0, most = 0] = extent(cells.value, (cell) => cell.value);
  return [plot.value.min ?? least, plot.value.max ?? most] as const;
});
const reading = (value: number): string => axisReading(onAxis(value, plot.value, units.value), plot.value, units.value);

function colourOf(value: number): string {
  const [low, high, at] = [...range.value, value].map((each) => (plot.value.log ? Math.log(each) : each));
  return interpolateViridis(high! > low! ? (at! - low!) / (high! - low!) : 0.5);
}

function configure(): ChartConfiguration {
  const xs = plot.xEdges.map((edge) => onAxis(edge, plot.x, units.value));
  const ys = plot.yEdges.map((edge) => onAxis(edge, plot.y, units.value));
  const between = (edges: number[], index: number, axis: 'x' | 'y'): string =>
    [index, index + 1].map((edge) => axisReading(edges[edge]!, plot[axis], units.value)).join(' to ');
  const size =
    (axis: 'x' | 'y', edges: number[], place: 'row' | 'column') => (context: ScriptableContext<'matrix'>) => {
      const index = cells.value[context.dataIndex]?.[place] ?? 0;
      const [from, to] = [index, index + 1].map((edge) => context.chart.scales[axis]!.getPixelForValue(edges[edge]!));
      return Math.abs(to! - from!) + 0.5;
    };
  const markers = (plot.markers ?? []).flatMap(({ x, y, label }, index) => {
    const at = { xValue: onAxis(x, plot.x, units.value), yValue: onAxis(y, plot.y, units.value) };
    return [
      { ...at, type: 'point', radius: 4, backgroundColor: '#fff', borderColor: '#111', borderWidth: 1.5 },
      {
        ...at,
        type: 'label',
        display: Boolean(label),
        content: label,
        // Above and below in turn, since markers may stand side by side.
        yAdjust: index % 2 === 0 ? -15 : 15,
        padding: 2,
        borderRadius: 3,
        backgroundColor: '#fffd',
        color: '#111',
      },
    ];
  });
  const colours = cells.value.map(({ value }) => colourOf(value));
  const dataset = {
    data: cells.value.map(({ row, column }) => ({
      x: (xs[column]! + xs[column + 1]!) / 2,
      y: (ys[row]! + ys[row + 1]!) / 2,
    })),
    backgroundColor: colours,
    hoverBackgroundColor: colours,
    width: size('x', xs, 'column'),
    height: size('y', ys, 'row'),
  };
  const title = ([item]: { dataIndex: number }[]): string =>
    `${plot.value.title}: ${reading(cells.value[item!.dataIndex]!.value)}`;
  const label = ({ dataIndex }: { dataIndex: number }): string[] => [
    `${plot.x.title} ${between(xs, cells.value[dataIndex]!.column, 'x')}`,
    `${plot.y.title} ${between(ys, cells.value[dataIndex]!.row, 'y')}`,
  ];
  return {
    type: 'matrix',
    data: { datasets: [dataset] },
    options: {
      scales: {
        x: { ...scaleOptions(plot.x, units.value), min: xs[0], max: xs.at(-1), offset: false },
        y: { ...scaleOptions(plot.y, units.value), min: ys[0], max: ys.at(-1), offset: false, reverse: false },
      },
      plugins: {
        legend: { display: false },
        annotation: { annotations: markers },
        tooltip: { displayColors: false, callbacks: { title, label } },
      },
    },
  } as unknown as ChartConfiguration;
}

const pick = ({ index }: PlotPoint): void => emit('pick', cells.value[index]!);
</script>

<template>
  <ChartFrame :plot :configure :csv="() => heatPlotCsv(plot, units)" @pick="pick">
    <slot />
    <template #legend>
      <div class="row legend small muted">
        {{ plot.value.title }}{{ plot.value.log ? ', log scale' : '' }}: {{ reading(range[0]) }}
        <span class="bar" :style="{ background: gradient }" />
        {{ reading(range[1]) }}
      </div>
    </template>
  </ChartFrame>
</template>

<style scoped>
.legend {
  justify-content: center;
  padding-bottom: 6px;
}

.bar {
  width: 140px;
  height: 9px;
  border-radius: 2px;
}
</style>
