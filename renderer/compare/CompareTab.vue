<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { gaugeKey } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import { sentence } from '#app/text/words.ts';
import {
  comparedRoles,
  type ComparisonChoice,
  type StressMeasure,
  stressMeasureNames,
} from '#app/views/compare/choice.ts';
import { commonLoad, ofKind } from '#app/views/compare/compared-runs.ts';
import { comparisonView, gaugesDrawn, testsWithCurves } from '#app/views/compare/comparison-view.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import TabBar from '#renderer/components/TabBar.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useCurves } from '#renderer/composables/curves.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ReferenceView from './ReferenceView.vue';
import RunChooser from './RunChooser.vue';
import { useComparisons } from './comparisons.ts';

const pages = [
  {
    value: 'alongLeaf',
    label: 'Along the leaf',
    needs: 'This needs gauges with positions. By gauge works without them.',
  },
  { value: 'byGauge', label: 'By gauge', needs: 'None of the chosen runs has this stress.' },
  {
    value: 'loadDeflection',
    label: 'Load and deflection',
    needs: 'Tick a static run that has a displacement channel.',
  },
  { value: 'cycles', label: 'Cycle spectra', needs: 'Tick a road or rig run that has this signal.' },
  {
    value: 'frequencies',
    label: 'Frequencies',
    needs: 'Tick a road or rig run that has this signal and a sample rate.',
  },
  { value: 'reference', label: 'Differences', needs: '' },
  { value: 'table', label: 'Table', needs: '' },
] as const;
const measures = Object.entries(stressMeasureNames).map(([value, label]) => ({ value: value as StressMeasure, label }));

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
defineModel<string>('runId');
defineModel<string>('gaugeName');

const units = useUnits();
const comparison = useComparisons().comparisonOf(test.value);
const others = useQuery('compare.tests', () => ({ testIds: [...comparison.otherTestIds], units: units.value.system }), {
  tables: ['tests'],
  label: 'Analysing the other tests',
});
const otherTests = computed(
  () => others.data.value?.filter(({ test }) => comparison.otherTestIds.includes(test.id)) ?? [],
);
const tests = computed(() => [test.value, ...otherTests.value.map((other) => other.test)]);

const choice = computed<ComparisonChoice>(() => {
  const { otherTestIds, ...chosen } = comparison;
  return chosen;
});
const analysed = computed(() => (analysis ? [{ test: test.value, analysis }, ...otherTests.value] : []));
/** A test that is still being analysed is not a deleted one. */
const known = computed(() => ({
  ...choice.value,
  runs: choice.value.runs.filter(({ testId }) => tests.value.some(({ id }) => id === testId)),
}));

const picked = ref<(typeof pages)[number]['value']>();
const curves = useCurves(
  () => (picked.value === 'cycles' || picked.value === 'frequencies' ? gaugesDrawn(known.value, analysed.value) : []),
  () => picked.value === 'frequencies',
);
const view = computed(
  () => analysis && comparisonView(known.value, testsWithCurves(analysed.value, curves.data.value ?? []), units.value),
);
const page = computed(() => {
  const first = view.value?.plots.alongLeaf.length ? 'alongLeaf' : 'byGauge';
  return pages.find(({ value }) => value === (picked.value ?? first))!;
});
const plots = computed(() =>
  page.value.value === 'table' || page.value.value === 'reference' ? [] : (view.value?.plots[page.value.value] ?? []),
);
const showsStress = computed(() => ['alongLeaf', 'byGauge', 'table'].includes(page.value.value));
const usualLoad = computed(() => commonLoad(view.value?.runs ?? []));
const ownRunNames = computed(
  () => view.value?.runs.flatMap((each) => (each.test.id === test.value.id ? each.run.name : [])) ?? [],
);

/** A transducer is offered on the page that has a chart of it. */
const signalOptions = computed(() => {
  const runs = ofKind(view.value?.runs ?? [], 'dynamic').map(({ run }) => run);
  const names = runs.flatMap(({ gauges }) => gauges.map(({ name }) => name));
  const roles = runs
    .flatMap(({ transducers }) => transducers)
    .flatMap(({ role, counted, frequencies }) => ((page.value.value === 'cycles' ? counted : frequencies) ? role : []));
  return [
    { value: undefined, label: 'Greatest amplitude' },
    ...[...new Set([...names, comparison.gauge ?? []].flat())].map((name) => ({ value: gaugeKey(name), label: name })),
    ...[...new Set([...roles, comparison.role ?? []].flat())].map((role) => ({ value: role, label: sentence(role) })),
  ];
});
const signal = computed({
  get: () => comparison.role ?? (comparison.gauge && gaugeKey(comparison.gauge)),
  set(key) {
    comparison.role = comparedRoles.find((role) => role === key);
    comparison.gauge = comparison.role ? undefined : key?.slice(gaugeKey('').length);
  },
});

function show(wanted: (typeof pages)[number]['value']): void {
  picked.value = wanted;
  if (wanted === (comparison.role === 'acceleration' ? 'cycles' : 'frequencies')) comparison.role = undefined;
}

const exportComparison = action(async () => {
  await saveFile(await runTask('Writing the comparison', 'compare.export', choice.value));
});
</script>

<template>
  <div class="layout grow" :aria-busy="others.pending.value || curves.pending.value">
    <div class="stack">
      <RunChooser
        v-model:runs="comparison.runs"
        v-model:other-test-ids="comparison.otherTestIds"
        class="grow"
        :tests
        :compared="view?.runs ?? []"
      />
      <ElButton :icon="FileSpreadsheet" :disabled="!view?.runs.length" @click="exportComparison"
        >Export the comparison</ElButton
      >
    </div>
    <div class="stack">
      <div v-if="view?.runs.length" class="row wrap">
        <TabBar
          :model-value="page.value"
          label="What to compare"
          :options="pages"
          segmented
          @update:model-value="show"
        />
        <span class="grow" />
        <template v-if="showsStress">
          <SelectField v-model="comparison.measure" label="Show" :options="measures" inline />
          <QuantityField
            v-if="usualLoad !== undefined"
            v-model="comparison.load"
            label="Static load"
            hint="The load at which the static runs are read"
            kind="force"
            :placeholder="units.figure(usualLoad, 'force')"
            optional
            lazy
            inline
          />
        </template>
        <SelectField
          v-else-if="page.value === 'cycles' || page.value === 'frequencies'"
          v-model="signal"
          label="Signal"
          :options="signalOptions"
          inline
        />
      </div>
      <NoticeBox :messages="others.error.value" tone="danger" />
      <EmptyState
        v-if="view?.runs.length === 0"
        title="Nothing to compare yet"
        text="Choose runs on the left, from this test or from others."
      />
      <ReferenceView
        v-else-if="analysis && page.value === 'reference'"
        v-model="test"
        :analysis
        :run-names="ownRunNames"
      />
      <template v-else-if="view && page.value === 'table'">
        <ResultTable class="surface results" :table="view.results" unsortable />
        <ResultTable class="surface grow" :table="view.stresses" />
      </template>
      <div v-else-if="plots.length > 0" class="charts grow scroll" :class="{ paired: plots.length > 2 }">
        <PlotChart v-for="(plot, index) in plots" :key="`${page.value} ${index}`" :plot />
      </div>
      <EmptyState
        v-else-if="view && !curves.pending.value"
        title="Nothing to draw"
        :text="curves.error.value ?? page.needs"
      />
      <NoticeBox class="cautions scroll" :messages="view?.cautions" tabindex="0" />
    </div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
  gap: 10px;
}

.charts {
  display: grid;
  grid-auto-rows: minmax(236px, 1fr);
  gap: 10px;
}

.paired {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}

.results {
  flex: none;
}

.cautions {
  flex: none;
  max-height: 76px;
}
</style>
