<script setup lang="ts">
import { useRouter } from 'vue-router';
import type { DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import { dynamicGaugeTable, envelopePlot } from '#app/views/runs/dynamic-run.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';

defineProps<{ testId: string; run: DynamicRun; analysis: TestAnalysis }>();
const gaugeName = defineModel<string>('gaugeName');
const router = useRouter();
</script>

<template>
  <PlotChart class="grow" :plot="envelopePlot(run)" @pick="gaugeName = run.gauges[$event.index]?.name" />
  <ResultTable
    v-model:selected="gaugeName"
    class="surface grow"
    :table="dynamicGaugeTable(run, analysis)"
    :row-key="({ name }) => name"
    @open="router.push(`/tests/${testId}/signals`)"
  />
</template>
