<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import type { LifeStudy } from '#app/life/life-study.ts';
import { describeAssumption } from '#app/views/life/life-statements.ts';
import { weibayesColumns, weibayesPlot } from '#app/views/life/plan-view.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import GroupTable from './GroupTable.vue';

const { analysis } = defineProps<{ analysis: LifeAnalysis; errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });

const units = useUnits();
</script>

<template>
  <div class="row">
    <QuantityField v-model="study.shape" optional inline label="Weibull shape" kind="number" :error="errors.shape" />
    <ElButton
      v-if="study.shape && study.requiredCycles && study.criterion !== 'weibayes'"
      @click="study.criterion = 'weibayes'"
    >
      Judge the study by Weibayes
    </ElButton>
  </div>
  <template v-if="analysis.study.shape">
    <PlotChart class="grow" :plot="weibayesPlot(analysis, units)" />
    <GroupTable class="figures" label="Weibayes" :columns="weibayesColumns(analysis.study)" :rows="analysis.groups" />
    <NoticeBox
      tone="info"
      :messages="`With ${describeAssumption(analysis.study, units)}. Too high a shape overstates the result of a test longer than the life.`"
    />
  </template>
  <EmptyState
    v-else
    title="What has a test with no failures shown?"
    text="Enter the Weibull shape, from earlier tests of such springs. Even unbroken springs then give a lower bound of B10."
  />
</template>

<style scoped>
.figures {
  flex: none;
  max-height: 192px;
}
</style>
