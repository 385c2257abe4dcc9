<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { LifeAnalysis, LifeGroup } from '#app/life/analyse-life.ts';
import { batchTitle, type LifeStudy, snMethods } from '#app/life/life-study.ts';
import { livesPlot, snPlot, weibullPlot } from '#app/views/life/life-plots.ts';
import {
  describeDesignLine,
  describeRequirement,
  flattenedStatements,
  snStatements,
  weibullStatements,
} from '#app/views/life/life-statements.ts';
import { comparisonColumns, snColumns, snMethodNames, weibullColumns } from '#app/views/life/life-tables.ts';
import { needsLimit } from '#app/views/life/study-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import GroupTable from './GroupTable.vue';
import LimitResults from './LimitResults.vue';
import SaveCurveDialog from './SaveCurveDialog.vue';
import WeibayesResults from './WeibayesResults.vue';

const { analysis } = defineProps<{ analysis: LifeAnalysis; errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });

const views = [
  { value: 'weibull', label: 'Weibull' },
  { value: 'weibayes', label: 'Weibayes' },
  { value: 'sn', label: 'S-N curve' },
  { value: 'limit', label: 'Fatigue limit' },
  { value: 'batches', label: 'Batch against batch' },
] as const;
const methods = snMethods.map((value) => ({ value, label: snMethodNames[value] }));

const units = useUnits();
const fitted = computed(() => analysis.groups.filter(({ line }) => line.length > 0));

function firstView(): (typeof views)[number]['value'] {
  if (analysis.study.criterion === 'weibayes' || analysis.groups.every(({ failures }) => failures.length === 0))
    return 'weibayes';
  if (needsLimit(analysis) || analysis.study.limitMethod) return 'limit';
  return fitted.value.length === 0 && analysis.comparisons.length > 0 ? 'batches' : 'weibull';
}
const view = ref(firstView());

const keyOf = ({ batch, level }: LifeGroup): string => `${level} ${batch}`;
const picked = ref<string>();
const bounded = computed(() => analysis.groups.find((group) => keyOf(group) === picked.value) ?? fitted.value[0]);

const plot = computed(() => {
  if (view.value === 'weibull') return weibullPlot(analysis, units.value, bounded.value ? [bounded.value] : []);
  return view.value === 'sn' ? snPlot(analysis) : livesPlot(analysis, units.value);
});
const statements = computed(() =>
  view.value === 'sn' ? snStatements(analysis) : weibullStatements(analysis, units.value),
);
const notes = computed(() =>
  [
    view.value === 'sn' ? describeDesignLine(analysis) : describeRequirement(analysis.study, units.value),
    ...analysis.notes,
  ]
    .filter(Boolean)
    .join(' '),
);
const batches = computed(() => analysis.curves.map(({ batch }) => ({ value: batch, label: batchTitle(batch) })));
const savingCurve = ref(false);
</script>

<template>
  <div class="stack">
    <TabBar v-model="view" label="Results" :options="views" />
    <WeibayesResults v-if="view === 'weibayes'" v-model="study" :analysis :errors />
    <LimitResults v-else-if="view === 'limit'" v-model="study" :analysis />
    <template v-else>
      <PlotChart :key="view" class="grow" :plot>
        <template v-if="view === 'sn'">
          <SelectField v-model="study.method" inline label="Fit by" :options="methods" />
          <ElButton :disabled="analysis.curves.every(({ lines }) => lines.length === 0)" @click="savingCurve = true">
            Save to material
          </ElButton>
        </template>
        <SelectField
          v-else-if="view === 'batches' && analysis.comparisons[0]"
          :model-value="analysis.comparisons[0].reference"
          inline
          label="Against"
          :options="batches"
          @update:model-value="study.referenceBatch = $event"
        />
      </PlotChart>
      <GroupTable
        v-if="view === 'weibull'"
        class="figures"
        label="Weibull fits"
        :columns="weibullColumns(analysis.study)"
        :rows="analysis.groups"
        :row-key="keyOf"
        :selected="bounded && keyOf(bounded)"
        @update:selected="picked = $event"
      />
      <DataTable
        v-else-if="view === 'sn'"
        class="surface figures"
        label="S-N fits"
        :columns="snColumns(analysis.study)"
        :rows="analysis.curves"
      />
      <DataTable
        v-else-if="analysis.comparisons.length > 0"
        class="surface figures"
        label="Life ratios"
        :columns="comparisonColumns(analysis.study)"
        :rows="analysis.comparisons"
      />
      <NoticeBox
        v-else
        tone="info"
        messages="There is one batch. Give specimens different batch names to compare them."
      />
      <NoticeBox v-if="view === 'sn'" :messages="flattenedStatements(analysis)"
        ><ElButton @click="view = 'limit'">Show the fatigue limit</ElButton></NoticeBox
      >
      <NoticeBox tone="info" :messages="statements" />
    </template>
    <p v-if="notes" class="muted small">{{ notes }}</p>
    <SaveCurveDialog v-if="savingCurve" v-model="study" :analysis @close="savingCurve = false" />
  </div>
</template>

<style scoped>
.figures {
  flex: none;
  max-height: 192px;
}
</style>
