<script setup lang="ts">
import { computed } from 'vue';
import { deviationPlot } from '#app/analysis/present/run-plots.ts';
import { methodColumns, sideColumns } from '#app/analysis/present/run-tables.ts';
import type { StaticRun } from '#app/analysis/result.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { run } = defineProps<{ run: StaticRun }>();
const units = useUnits();

const clampWords = computed(() => {
  const fit = run.model?.clampFit;
  if (fit)
    return `Effective clamp length ${units.value.format(fit.length, 'length', 3)}, fitted to the ${fit.fittedTo}.`;
  return run.loadDeflection
    ? 'No clamp length gives the measured rate. Check the dimensions, and the rig for play.'
    : 'These stresses do not settle the effective clamp length. A displacement channel would.';
});
</script>

<template>
  <PlotChart class="grow" :plot="deviationPlot(run)" />
  <div class="tables">
    <PanelCard title="Methods" note="The spring's own comes first" flush>
      <DataTable label="Methods" :columns="methodColumns" :rows="run.model?.methods ?? []" unsortable />
      <p class="words">{{ clampWords }}</p>
    </PanelCard>
    <PanelCard title="Short side against long side" note="Highest stress at the peak load" flush>
      <DataTable v-if="run.sides.length > 0" label="Sides" :columns="sideColumns" :rows="run.sides" unsortable />
      <p v-else class="words muted">This needs gauges on both sides of a leaf.</p>
    </PanelCard>
  </div>
</template>

<style scoped>
.tables {
  display: grid;
  flex: none;
  grid-template: 222px / 4fr 5fr;
  gap: 10px;
}

.words {
  padding: 6px 10px;
}
</style>
