<script setup lang="ts">
import { envelopePlot } from '#app/analysis/present/run-plots.ts';
import { restGaugeColumns } from '#app/analysis/present/run-tables.ts';
import type { RestRun } from '#app/analysis/result.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import SplitView from './SplitView.vue';

defineProps<{ run: RestRun }>();
</script>

<template>
  <SplitView class="rest">
    <PlotChart :plot="envelopePlot(run)" />
    <template #side>
      <DataTable class="surface grow" label="Stresses by gauge" :columns="restGaugeColumns" :rows="run.gauges" />
    </template>
  </SplitView>
</template>

<style scoped>
.rest {
  --side-width: 320px;
}
</style>
