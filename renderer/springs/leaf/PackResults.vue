<script setup lang="ts">
import { computed } from 'vue';
import { drawPack } from '#app/drawing/pack/drawing.ts';
import { packMethodNames, packMethods, type PackMethod } from '#app/springs/leaf/terms.ts';
import type { Spring } from '#app/springs/spring.ts';
import type { SolvedPack } from '#app/views/leaf/pack-study.ts';
import {
  designMap,
  leafStressColumns,
  loadDeflectionPlot,
  methodColumns,
  packMethodNotes,
} from '#app/views/leaf/pack-views.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import ScaleDrawing from './ScaleDrawing.vue';

const { solved, spring } = defineProps<{
  solved: SolvedPack;
  spring: Spring;
  view: 'stress' | 'drawing' | 'methods';
}>();
const emit = defineEmits<{ choose: [method: PackMethod] }>();

const units = useUnits();

const map = computed(() => designMap(solved.pack, solved.result, packMethodNames[solved.pack.method], units.value));
const compared = computed(() => {
  const { pack, result, comparison } = solved;
  return (
    comparison && {
      comparison,
      drawing: { pack, bolted: comparison.contact.assemblyCurves, loaded: result },
      loadPlot: loadDeflectionPlot(comparison, pack.method),
    }
  );
});
const columns = computed(() => [
  ...methodColumns(spring.publishedRate?.value),
  { title: 'Assumes', value: ({ method }: { method: PackMethod }) => packMethodNotes[method] },
]);
</script>

<template>
  <StressMap
    v-if="view === 'stress'"
    class="grow"
    title="Calculated stress"
    :name="`${spring.name} stress`"
    :data="map"
  />
  <template v-else-if="compared && view === 'drawing'">
    <ScaleDrawing class="grow" :draw="drawPack" :data="compared.drawing" />
    <PlotChart class="grow" :plot="compared.loadPlot" />
  </template>
  <template v-else-if="compared">
    <PanelCard class="methods" title="The four methods" note="Pick a row to make it this spring's method" flush>
      <DataTable
        label="The four methods"
        :columns
        :rows="packMethods.map((method) => compared!.comparison[method])"
        :row-key="(row) => row.method"
        :selected="solved.pack.method"
        unsortable
        @update:selected="emit('choose', $event as PackMethod)"
      />
    </PanelCard>
    <PanelCard class="grow" title="Peak stress of each leaf" note="On the tension face" flush>
      <DataTable
        label="Peak stress of each leaf"
        :columns="leafStressColumns(compared.comparison, solved.pack.method)"
        :rows="[...solved.pack.leaves.keys()]"
      />
    </PanelCard>
  </template>
</template>

<style scoped>
.methods {
  flex: none;
}
</style>
