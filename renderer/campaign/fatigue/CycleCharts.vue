<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import type { HeatPlot, Plot } from '#app/presentation/plot.ts';
import {
  cumulativeSpectrumPlot,
  damageByRangePlot,
  damageOverTimePlot,
  haighPlot,
  levelCrossingPlot,
  matrixPlot,
} from '#app/views/fatigue/cycle-plots.ts';
import { inEachRun } from '#app/views/fatigue/governing.ts';
import HeatMap from '#renderer/components/charts/HeatMap.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import TabBar from '#renderer/components/TabBar.vue';

const { gauge, run, runs, settings } = defineProps<{
  gauge: DynamicGauge;
  run: DynamicRun;
  runs: readonly DynamicRun[];
  settings: FatigueSettings | undefined;
}>();

const byDamage = ref(false);

const charts = computed((): Record<string, () => Plot | HeatPlot> => ({
  Matrix: () => matrixPlot(gauge, run, byDamage.value && gauge.damage ? 'damage' : 'cycles'),
  Spectrum: () => cumulativeSpectrumPlot(gauge.name, inEachRun(runs, gauge.name)),
  Crossings: () => levelCrossingPlot(gauge, run),
  ...(settings && { Haigh: () => haighPlot(gauge, run, settings) }),
  ...(gauge.damage !== null && {
    'Damage by range': () => damageByRangePlot(gauge, run),
    'Over time': () => damageOverTimePlot(gauge, run),
  }),
}));
const wanted = ref('Matrix');
const shown = computed(() => (wanted.value in charts.value ? wanted.value : 'Matrix'));
const plot = computed(() => charts.value[shown.value]!());
</script>

<template>
  <div class="stack charts">
    <TabBar
      :model-value="shown"
      segmented
      label="Charts of the gauge"
      :options="Object.keys(charts).map((value) => ({ value, label: value }))"
      @update:model-value="wanted = $event"
    />
    <EmptyState
      v-if="gauge.cycles === 0"
      title="No cycles"
      text="This gauge is flat, or the gate drops all its cycles."
    />
    <HeatMap v-else-if="'values' in plot" class="grow" :plot>
      <CheckField v-if="gauge.damage" v-model="byDamage" label="By damage" />
    </HeatMap>
    <PlotChart v-else :key="shown" class="grow" :plot />
  </div>
</template>

<style scoped>
.charts {
  gap: 6px;
}
</style>
