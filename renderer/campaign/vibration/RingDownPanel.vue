<script setup lang="ts">
import { computed } from 'vue';
import type { RingDownRun } from '#app/analysis/result.ts';
import { ringDownFigures, ringDownPlot } from '#app/views/runs/vibration.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';

const { run } = defineProps<{ run: RingDownRun }>();
const plot = computed(() => ringDownPlot(run));
</script>

<template>
  <div class="stack grow">
    <PanelCard
      title="Ring-down"
      :note="
        run.load === null
          ? 'Give the load carried to see this point on the curve of an air suspension'
          : 'An air suspension shows this point on its curve, on the Springs screen'
      "
    >
      <FigureList :figures="ringDownFigures(run)" headline />
    </PanelCard>
    <PlotChart class="grow" :plot />
  </div>
</template>
