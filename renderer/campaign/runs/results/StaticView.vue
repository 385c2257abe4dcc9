<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StaticRun } from '#app/analysis/result.ts';
import { loadStressPlot } from '#app/views/runs/static-plots.ts';
import { staticGaugeTable } from '#app/views/runs/static-run.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import SplitView from './SplitView.vue';

const { run } = defineProps<{ run: StaticRun }>();
const gaugeName = defineModel<string>('gaugeName');

const showsAll = ref(false);
const gauge = computed(() => run.gauges.find(({ name }) => name === gaugeName.value) ?? run.gauges[0]!);
const plot = computed(() => loadStressPlot(run, showsAll.value ? run.gauges : [gauge.value]));
</script>

<template>
  <SplitView>
    <PlotChart :plot>
      <CheckField v-model="showsAll" label="All gauges" />
    </PlotChart>
    <template #side>
      <ResultTable
        class="surface grow"
        :table="staticGaugeTable(run)"
        :row-key="({ name }) => name"
        :selected="gauge.name"
        @update:selected="gaugeName = $event"
      >
        <template #name="{ row }">
          {{ row.name }} <span v-if="row.suspicion" class="badge warning" :title="row.suspicion">check</span>
        </template>
      </ResultTable>
    </template>
  </SplitView>
</template>
