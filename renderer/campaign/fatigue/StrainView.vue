<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { type StrainLifeSettings, strainMeanRules } from '#app/fatigue/settings.ts';
import {
  describeStrainLife,
  strainLoopPlot,
  secondOpinion,
  strainRuleNames,
  strainTable,
} from '#app/views/fatigue/strain-life.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import PlanLayout from './PlanLayout.vue';
import { useFatiguePlan } from './fatigue-plan.ts';

const { run, analysis } = defineProps<{ run: DynamicRun | undefined; analysis: TestAnalysis | undefined }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');

type Constants = NonNullable<StrainLifeSettings['constants']>;

const constants = [
  { key: 'strengthCoefficient', label: 'Strength σf', kind: 'stress' },
  { key: 'strengthExponent', label: 'Its exponent b', kind: 'number' },
  { key: 'ductilityCoefficient', label: 'Ductility εf', kind: 'number' },
  { key: 'ductilityExponent', label: 'Its exponent c', kind: 'number' },
  { key: 'cyclicCoefficient', label: 'Cyclic strength H', kind: 'stress' },
  { key: 'cyclicExponent', label: 'Its exponent n', kind: 'number' },
] as const;
const sources = [
  { value: false, label: 'Estimated from the strength' },
  { value: true, label: 'From tests' },
];
const rules = strainMeanRules.map((value) => ({ value, label: strainRuleNames[value] }));

const blank = { notchFactor: 1, meanStress: 'swt' } as const;
const { draft, errors, errorAt, remove } = useFatiguePlan('strainLife', 'strain-life settings', blank);

function chooseSource(areMeasured: boolean): void {
  draft.value.constants = areMeasured ? ({} as Constants) : undefined;
  draft.value.tensileStrength = areMeasured ? undefined : test.value.fatigue?.tensileStrength;
}

const units = useUnits();
const fatigue = computed(() => analysis?.fatigue);
const gauge = computed(() => {
  const worst = fatigue.value?.strainLife?.runs.find(({ name }) => name === run?.name)?.worst;
  return [gaugeName.value, worst?.name].flatMap((wanted) => run?.gauges.find(({ name }) => name === wanted) ?? [])[0];
});
const plot = computed(() => gauge.value && strainLoopPlot(gauge.value, analysis!));
</script>

<template>
  <PlanLayout>
    <template #fields>
      <PanelCard title="Strain-life">
        <template #actions><ElButton v-if="test.fatigue?.strainLife" text @click="remove">Remove</ElButton></template>
        <SelectField
          :model-value="Boolean(draft.constants)"
          stacked
          label="Constants"
          :options="sources"
          @update:model-value="chooseSource"
        />
        <template v-if="draft.constants">
          <QuantityField
            v-for="{ key, label, kind } in constants"
            :key
            v-model="draft.constants[key]"
            :label
            :kind
            :error="draft.constants[key] === undefined ? undefined : errors[`constants.${key}`]"
          />
        </template>
        <QuantityField
          v-else
          v-model="draft.tensileStrength"
          label="Tensile strength"
          kind="stress"
          :error="errorAt('tensileStrength')"
        />
        <QuantityField
          v-model="draft.notchFactor"
          label="Notch factor"
          kind="number"
          hint="From the gauge to the edge of the centre hole; 1 on a plain leaf. It applies to every gauge"
          :error="errorAt('notchFactor')"
        />
        <SelectField v-model="draft.meanStress" stacked label="Mean stress" :options="rules" />
      </PanelCard>
    </template>
    <template v-if="run && fatigue?.settings.strainLife">
      <FigureList headline :figures="secondOpinion(run, fatigue)" />
      <NoticeBox :messages="fatigue.strainLife?.warnings" />
      <div class="grow beside">
        <ResultTable
          class="surface"
          :table="strainTable(run, fatigue)"
          :row-key="({ name }) => name"
          :selected="gauge?.name"
          @update:selected="gaugeName = $event"
        />
        <PlotChart v-if="plot" :plot />
      </div>
      <p class="muted small" role="note">{{ describeStrainLife(fatigue.settings.strainLife, units) }}</p>
    </template>
    <EmptyState
      v-else
      title="No strain life yet"
      text="Enter the tensile strength, or the steel's six constants. Strain-life allows for yielding at a notch, such as the centre hole."
    />
  </PlanLayout>
</template>

<style scoped>
.beside {
  display: grid;
  grid-template: minmax(0, 1fr) / fit-content(48%) minmax(0, 1fr);
  gap: 8px;
}
</style>
