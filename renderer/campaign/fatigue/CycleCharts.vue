<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import type { HeatPlot, Plot } from '#app/presentation/plot.ts';
import {
  type CountedGauge,
  cumulativeSpectrumPlot,
  damageByRangePlot,
  damageOverTimePlot,
  haighPlot,
  levelCrossingPlot,
  matrixPlot,
} from '#app/views/fatigue/cycle-plots.ts';
import HeatMap from '#renderer/components/charts/HeatMap.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useCurves } from '#renderer/composables/curves.ts';

const { gauge, run, runs, settings } = defineProps<{
  gauge: DynamicGauge;
  run: DynamicRun;
  runs: readonly DynamicRun[];
  settings: FatigueSettings | undefined;
}>();

const byDamage = ref(false);

const curves = useCurves(
  () => runs.map(({ id }) => ({ runId: id, gauge: gauge.name })),
  () => false,
);
/** The gauge in each run that has it. */
const counted = computed(() =>
  runs.flatMap(({ id, name }) => {
    const fatigue = curves.data.value?.find((each) => each.runId === id && each.gauge === gauge.name)?.fatigue;
    return fatigue ? { id, name, fatigue } : [];
  }),
);

const charts = computed((): Record<string, (own: CountedGauge) => Plot | HeatPlot> => ({
  Matrix: (own) => matrixPlot(own, run, byDamage.value && own.fatigue.damage ? 'damage' : 'cycles'),
  Spectrum: () => cumulativeSpectrumPlot(gauge.name, counted.value),
  Crossings: (own) => levelCrossingPlot(own, run),
  ...(settings && { Haigh: (own) => haighPlot(own, run, settings) }),
  ...(gauge.damage !== null && {
    'Damage by range': (own) => damageByRangePlot(own, run),
    'Over time': (own) => damageOverTimePlot(own, run),
  }),
}));
const wanted = ref('Matrix');
const shown = computed(() => (wanted.value in charts.value ? wanted.value : 'Matrix'));
const plot = computed(() => {
  const own = counted.value.find(({ id }) => id === run.id);
  return own && charts.value[shown.value]!({ ...own, name: gauge.name });
});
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
    <p v-else-if="!plot" class="danger">{{ curves.error.value }}</p>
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
