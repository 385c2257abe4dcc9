<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { comparedFigures, comparisonPlot, comparisonTable, type ComparedFigure } from '#app/views/runs/comparison.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';

const { analysis, runNames } = defineProps<{
  analysis: TestAnalysis;
  /** Those that are ticked. */ runNames: string[];
}>();
const test = defineModel<Test>({ required: true });

const runOptions = computed(() =>
  test.value.runs.filter(({ kind }) => kind === 'dynamic').map(({ name }) => ({ value: name, label: name })),
);
const reference = computed({
  get: () => analysis.comparisons[0]?.reference ?? runOptions.value[0]?.value,
  set: (referenceRun) => (test.value = { ...test.value, referenceRun }),
});

const figure = ref<ComparedFigure>('amplitude');
const figureOptions = computed(() =>
  Object.entries(comparedFigures)
    .map(([value, label]) => ({ value: value as ComparedFigure, label }))
    .filter(({ value }) => value !== 'damageRatio' || analysis.fatigue),
);

const plotted = computed(() => analysis.comparisons.filter(({ run }) => runNames.includes(run)));
const picked = ref<string>();
const tabled = computed(() => plotted.value.find(({ run }) => run === picked.value) ?? plotted.value[0]);
</script>

<template>
  <div class="row controls">
    <SelectField v-model="reference" label="Reference run" :options="runOptions" inline />
    <SelectField v-model="figure" label="Compare" :options="figureOptions" inline />
    <span class="grow" />
    <SelectField
      v-if="plotted.length > 1"
      :model-value="tabled!.run"
      label="Figures of"
      :options="plotted.map(({ run }) => ({ value: run, label: run }))"
      inline
      @update:model-value="picked = $event"
    />
  </div>
  <div v-if="tabled" class="compared grow">
    <PlotChart :plot="comparisonPlot(plotted, figure)" />
    <ResultTable class="surface" :table="comparisonTable(tabled)" />
  </div>
  <EmptyState v-else title="Nothing to compare" text="Tick a road or rig run of this test besides the reference run." />
</template>

<style scoped>
.controls {
  gap: 16px;
}

.compared {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 380px;
  gap: 10px;
}
</style>
