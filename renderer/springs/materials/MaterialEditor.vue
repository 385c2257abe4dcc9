<script setup lang="ts">
import { ref } from 'vue';
import { snCurvesPlot } from '#app/views/materials/sn-curves-plot.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import { useDocument } from '#renderer/composables/document.ts';
import GradeTable from './GradeTable.vue';
import HeatTable from './HeatTable.vue';
import MaterialFigures from './MaterialFigures.vue';
import SnCurveTable from './SnCurveTable.vue';

export type MaterialView = 'figures' | 'heats';

const { id } = defineProps<{ id: string; view: MaterialView }>();

const { draft, valid, errors } = useDocument('material', id);
const heatIndex = ref<number>();
</script>

<template>
  <div v-if="valid" class="stack">
    <div v-if="view === 'figures'" class="grow figures">
      <MaterialFigures v-model="draft" :errors />
      <PlotChart v-if="valid.snCurves.length > 0" :plot="snCurvesPlot(valid)" />
      <EmptyState
        v-else
        class="surface"
        title="No S-N curve yet"
        text="Fit one to the lab’s tests under Life data, or type one in below with its source."
      />
      <SnCurveTable v-model="draft.snCurves" class="wide" :errors />
    </div>
    <div v-else class="grow heats">
      <HeatTable v-model="draft.heats" v-model:selected="heatIndex" :grade="draft.grade" :errors />
      <GradeTable v-model="draft.grade" :name="draft.name" :heat="draft.heats[heatIndex ?? 0]" :errors />
    </div>
  </div>
</template>

<style scoped>
.figures,
.heats {
  display: grid;
  gap: 10px;
}

.figures {
  grid-template: minmax(0, 1fr) 200px / minmax(0, 1fr) minmax(0, 1fr);
}

.heats {
  grid-template: minmax(0, 1fr) minmax(0, 2fr) / minmax(0, 1fr);
}

.wide {
  grid-column: span 2;
}
</style>
