<script setup lang="ts">
import { useRouter } from 'vue-router';
import { envelopePlot } from '#app/analysis/present/run-plots.ts';
import { dynamicGaugeColumns } from '#app/analysis/present/run-tables.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';

defineProps<{ testId: string; run: DynamicRun }>();
const gaugeName = defineModel<string>('gaugeName');
const router = useRouter();
</script>

<template>
  <PlotChart class="grow" :plot="envelopePlot(run)" @pick="gaugeName = run.gauges[$event.index]?.name" />
  <DataTable
    v-model:selected="gaugeName"
    class="surface grow"
    label="Stresses by gauge"
    :columns="dynamicGaugeColumns(run)"
    :rows="run.gauges"
    :row-key="({ name }) => name"
    @open="router.push(`/tests/${testId}/signals`)"
  />
</template>
