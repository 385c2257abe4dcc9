<script setup lang="ts">
import { plotCsv } from '#app/presentation/csv.ts';
import type { Plot, PlotPoint, Span } from '#app/presentation/plot.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import ChartFrame from './ChartFrame.vue';
import { plotConfiguration } from './plot-configuration.ts';

defineProps<{
  plot: Plot;
  /** `x` for a signal, whose other axis follows the data. */
  zoomMode?: 'x' | 'xy';
  awaited?: boolean;
}>();
const emit = defineEmits<{
  /** The span of x now in view, in SI, or undefined for all of it. Answer with finer data if there is any. */
  view: [span: Span | undefined];
  pick: [point: PlotPoint];
}>();

const units = useUnits();
const theme = useTheme();
</script>

<template>
  <ChartFrame
    :plot
    :zoom-mode
    :awaited
    :configure="() => plotConfiguration(plot, units, theme)"
    :csv="() => plotCsv(plot, units)"
    @view="emit('view', $event)"
    @pick="emit('pick', $event)"
  >
    <slot />
  </ChartFrame>
</template>
