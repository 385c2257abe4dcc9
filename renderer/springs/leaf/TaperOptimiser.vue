<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { optimumWarnings } from '#app/springs/leaf/design-warnings.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import { surveyTapers, withRatios } from '#app/springs/leaf/taper-optimum.ts';
import { taperCurvesPlot, utilisationMap } from '#app/springs/leaf/views/taper-views.ts';
import HeatMap from '#renderer/components/charts/HeatMap.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { attempt } from './attempt.ts';

const { design } = defineProps<{ design: TaperLeaf }>();
const emit = defineEmits<{ adopt: [design: TaperLeaf] }>();

const units = useUnits();
const outcome = computed(() => attempt(() => surveyTapers(design)));
const survey = computed(() => outcome.value.value);
const plots = computed(
  () => survey.value && { map: utilisationMap(survey.value), curves: taperCurvesPlot(survey.value) },
);

function pick({ row, column }: { row: number; column: number }): void {
  emit('adopt', withRatios(design, survey.value!.thicknessRatios[column]!, survey.value!.widthRatios[row]));
}
</script>

<template>
  <NoticeBox tone="danger" :messages="outcome.refusal" />
  <template v-if="survey && plots">
    <div class="row">
      <p class="grow">
        At this width ratio the best thickness ratio is <strong>{{ survey.best.thicknessRatio.toFixed(3) }}</strong>: a
        tip of {{ units.format(survey.best.thicknessRatio * design.thickness, 'length') }}, with a utilisation of
        {{ units.format(survey.best.utilisation, 'percent', 3) }}.
        <span class="muted">Click the map to try another.</span>
      </p>
      <ElButton type="primary" @click="emit('adopt', withRatios(design, survey.best.thicknessRatio))"
        >Use the best taper</ElButton
      >
    </div>
    <NoticeBox :messages="optimumWarnings(survey.best)" />
    <div class="charts grow">
      <HeatMap :plot="plots.map" @pick="pick" />
      <PlotChart :plot="plots.curves" />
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
