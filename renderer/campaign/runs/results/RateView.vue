<script setup lang="ts">
import type { StaticRun } from '#app/analysis/result.ts';
import { loadDeflectionPlot } from '#app/views/runs/static-plots.ts';
import { staticFigures } from '#app/views/runs/static-run.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import SplitView from './SplitView.vue';

defineProps<{ run: StaticRun }>();
const units = useUnits();
</script>

<template>
  <SplitView class="rate">
    <PlotChart :plot="loadDeflectionPlot(run)!" />
    <template #side>
      <PanelCard class="grow" title="Rate and friction">
        <FigureList :figures="staticFigures(run, units)" />
        <p class="muted small">
          The rate of a loop is the mean of its two branches over the middle half of the load range. Friction is half of
          its height there. The rate of a load range is the secant of the last loop.
        </p>
      </PanelCard>
    </template>
  </SplitView>
</template>

<style scoped>
.rate {
  --side-width: 300px;
}
</style>
