<script setup lang="ts">
import type { RestRun } from '#app/analysis/result.ts';
import { restGaugeTable, restPlot } from '#app/views/runs/rest-run.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import SplitView from './SplitView.vue';

defineProps<{ run: RestRun }>();
</script>

<template>
  <SplitView class="rest">
    <PlotChart :plot="restPlot(run)" />
    <template #side>
      <ResultTable class="surface grow" :table="restGaugeTable(run)" />
    </template>
  </SplitView>
</template>

<style scoped>
.rest {
  --side-width: 320px;
}
</style>
