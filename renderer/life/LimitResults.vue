<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import { type LifeStudy, limitMethods } from '#app/life/life-study.ts';
import {
  limitColumns,
  limitMethodNames,
  limitPlot,
  limitStatements,
  staircasePlot,
} from '#app/views/life/limit-view.ts';
import { hasLimit } from '#app/views/life/study-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import SaveCurveDialog from './SaveCurveDialog.vue';

const { analysis } = defineProps<{ analysis: LifeAnalysis }>();
const study = defineModel<LifeStudy>({ required: true });

const methods = limitMethods.map((value) => ({ value, label: limitMethodNames[value] }));
const plot = computed(() =>
  analysis.study.limitMethod === 'staircase' ? staircasePlot(analysis) : limitPlot(analysis),
);
const savingCurve = ref(false);
</script>

<template>
  <PlotChart :key="plot.title" class="grow" :plot>
    <SelectField
      :model-value="study.limitMethod ?? 'likelihood'"
      inline
      label="Method"
      :options="methods"
      @update:model-value="study.limitMethod = $event"
    />
    <ElButton :disabled="!hasLimit(analysis)" @click="savingCurve = true">Save to material</ElButton>
  </PlotChart>
  <DataTable
    class="surface figures"
    label="Fatigue limits"
    :columns="limitColumns(analysis.study)"
    :rows="analysis.limits"
  />
  <NoticeBox tone="info" :messages="limitStatements(analysis)" />
  <SaveCurveDialog v-if="savingCurve" v-model="study" with-knee :analysis @close="savingCurve = false" />
</template>

<style scoped>
.figures {
  flex: none;
  max-height: 192px;
}
</style>
