<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { comparedFigures, comparisonPlot, comparisonTable, type ComparedFigure } from '#app/views/runs/comparison.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import SplitView from './SplitView.vue';

const { analysis, runName } = defineProps<{ analysis: TestAnalysis; runName: string }>();
const test = defineModel<Test>({ required: true });

const runOptions = computed(() =>
  test.value.runs.filter(({ kind }) => kind === 'dynamic').map(({ name }) => ({ value: name, label: name })),
);
const reference = computed({
  get: () => analysis.comparisons[0]?.reference ?? runName,
  set: (referenceRun) => (test.value = { ...test.value, referenceRun }),
});

const figure = ref<ComparedFigure>('amplitude');
const figureOptions = computed(() =>
  Object.entries(comparedFigures)
    .map(([value, label]) => ({ value: value as ComparedFigure, label }))
    .filter(({ value }) => value !== 'damageRatio' || analysis.fatigue),
);

const showsAll = ref(false);
const own = computed(() => analysis.comparisons.find(({ run }) => run === runName));
const plotted = computed(() => (own.value && !showsAll.value ? [own.value] : analysis.comparisons));
</script>

<template>
  <div class="row controls">
    <SelectField v-model="reference" label="Reference run" :options="runOptions" inline />
    <SelectField v-model="figure" label="Compare" :options="figureOptions" inline />
    <CheckField v-if="own && analysis.comparisons.length > 1" v-model="showsAll" label="All runs" />
    <span v-if="!own" class="muted">Pick another run on the left for its figures.</span>
  </div>
  <SplitView v-if="own" class="compared">
    <PlotChart :plot="comparisonPlot(plotted, figure)" />
    <template #side>
      <ResultTable class="surface grow" :table="comparisonTable(own)" />
    </template>
  </SplitView>
  <PlotChart v-else-if="plotted.length > 0" class="grow" :plot="comparisonPlot(plotted, figure)" />
  <EmptyState v-else title="Nothing to compare" text="The reference run and at least one other need results." />
</template>

<style scoped>
.controls {
  gap: 16px;
}

.compared {
  --side-width: 380px;
}
</style>
