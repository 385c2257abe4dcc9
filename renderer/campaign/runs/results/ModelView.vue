<script setup lang="ts">
import { computed } from 'vue';
import type { StaticRun } from '#app/analysis/result.ts';
import { deviationPlot } from '#app/views/runs/static-plots.ts';
import { frictionStatement, methodTable, sideTable } from '#app/views/runs/static-run.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { run } = defineProps<{ run: StaticRun }>();
const units = useUnits();

/** The installed model is a fifth row. */
const tablesHeight = computed(() => (run.model?.methods.length === 5 ? '250px' : '222px'));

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
  <NoticeBox tone="info" :messages="frictionStatement(run)" />
  <div class="tables">
    <PanelCard title="Methods" note="The test's model comes first" flush>
      <ResultTable :table="methodTable(run)" unsortable />
      <p class="words">{{ clampWords }}</p>
    </PanelCard>
    <PanelCard title="Short side against long side" note="Highest stress at the peak load" flush>
      <ResultTable v-if="run.sides.length > 0" :table="sideTable(run)" unsortable />
      <p v-else class="words muted">This needs gauges on both sides of a leaf.</p>
    </PanelCard>
  </div>
</template>

<style scoped>
.tables {
  display: grid;
  flex: none;
  grid-template: v-bind(tablesHeight) / 4fr 5fr;
  gap: 10px;
}

.words {
  padding: 6px 10px;
}
</style>
