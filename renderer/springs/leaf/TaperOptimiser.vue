<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { attempt } from '#app/errors/attempt.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import { bestTaperView } from '#app/views/leaf/taper-study.ts';
import HeatMap from '#renderer/components/charts/HeatMap.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { design } = defineProps<{ design: TaperLeaf }>();
const emit = defineEmits<{ adopt: [design: TaperLeaf] }>();

const units = useUnits();
const outcome = computed(() => attempt(() => bestTaperView(design, units.value)));
const view = computed(() => outcome.value.value);
</script>

<template>
  <NoticeBox tone="danger" :messages="outcome.refusal" />
  <template v-if="view">
    <div class="row">
      <p class="grow">
        At this width ratio the best thickness ratio is <strong>{{ view.words.thicknessRatio }}</strong>: a tip of
        {{ view.words.tipThickness }}, with a utilisation of {{ view.words.utilisation }}.
        <span class="muted">Click the map to try another.</span>
      </p>
      <ElButton type="primary" @click="emit('adopt', view.best)">Use the best taper</ElButton>
    </div>
    <NoticeBox :messages="view.warnings" />
    <div class="charts grow">
      <HeatMap :plot="view.map" @pick="emit('adopt', view.leafAt($event))" />
      <PlotChart :plot="view.curves" />
    </div>
  </template>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr 1fr;
  gap: 10px;
}
</style>
