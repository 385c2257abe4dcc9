<script setup lang="ts">
import { computed, ref } from 'vue';
import type { SineRun } from '#app/analysis/result.ts';
import type { SinePoint } from '#app/vibration/sine-test.ts';
import { loopPlot, sineTable, sweepPlot } from '#app/views/runs/vibration.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { run } = defineProps<{ run: SineRun }>();

const views = [
  { value: 'loop', label: 'Loop' },
  { value: 'stiffness', label: 'Stiffness' },
  { value: 'lossFactor', label: 'Loss factor' },
] as const;

const units = useUnits();
const view = ref<(typeof views)[number]['value']>('loop');
const chosen = ref<string>();
const keyOf = ({ startTime }: SinePoint): string => String(startTime);
const points = computed(() => run.sine.points);
const point = computed(() => points.value.find((step) => keyOf(step) === chosen.value) ?? points.value[0]!);
const plot = computed(() =>
  view.value === 'loop' || points.value.length === 1
    ? loopPlot(point.value, units.value)
    : sweepPlot(run.sine, view.value, units.value),
);
</script>

<template>
  <div class="stack grow">
    <PlotChart class="grow" :plot>
      <TabBar v-if="points.length > 1" v-model="view" label="Chart" :options="views" segmented />
    </PlotChart>
    <PanelCard
      class="steps"
      title="Complex stiffness"
      note="An isolator shows these points on its curves, on the Springs screen"
      flush
    >
      <ResultTable
        :table="sineTable(run)"
        :row-key="keyOf"
        :selected="keyOf(point)"
        @update:selected="((chosen = $event), (view = 'loop'))"
      />
    </PanelCard>
  </div>
</template>

<style scoped>
.steps {
  flex: none;
  max-height: 38%;
}
</style>
