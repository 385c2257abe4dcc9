<script setup lang="ts">
import { computed } from 'vue';
import type { MeasuredGauge, RunAnalysis } from '#app/analysis/result.ts';
import { layoutStateOf } from '#app/campaign/layout-baselines.ts';
import { readsGauges, zeroStateOptions, type RunBaseline, type ZeroState } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Column } from '#app/presentation/table.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';

const { test, runId, result } = defineProps<{
  test: Test;
  runId: string;
  result: RunAnalysis | undefined;
  errors: FieldErrors;
}>();
defineEmits<{ layoutState: [state: ZeroState] }>();
const baseline = defineModel<RunBaseline>({ required: true });

const change = (changes: Partial<RunBaseline>): void => void (baseline.value = { ...baseline.value, ...changes });

const hasLayoutBaselines = computed(() => test.gauges.some((gauge) => gauge.baseline !== 0));
const sourceRuns = computed(() => test.runs.filter(({ id, kind }) => id !== runId && readsGauges(kind)));
const runOptions = computed(() => sourceRuns.value.map(({ name }) => ({ value: name, label: name })));
const fromOptions = computed<{ value: RunBaseline['from']; label: string }[]>(() => [
  { value: 'gauges', label: 'The gauge layout' },
  { value: 'typed', label: 'Typed for this run' },
  ...(runOptions.value.length > 0 ? [{ value: 'run' as const, label: 'Another run' }] : []),
  { value: 'none', label: 'None: all zero' },
]);
const isFromStatic = computed(() =>
  sourceRuns.value.some(({ name, kind }) => name === baseline.value.run && kind === 'static'),
);

/** Typing starts from the baselines that are in use. */
function takeFrom(from: RunBaseline['from']): void {
  const inUse = test.gauges.map(({ name, baseline: own }) => ({
    gauge: name,
    stress: result?.gauges.find((gauge) => gauge.name === name)?.baseline ?? own,
  }));
  baseline.value = {
    state: baseline.value.state,
    from,
    run:
      from === 'run' ? (sourceRuns.value.find(({ kind }) => kind === 'rest') ?? sourceRuns.value[0])?.name : undefined,
    stresses: from === 'typed' ? inUse : undefined,
  };
}

const columns: Column<MeasuredGauge>[] = [
  { title: 'Gauge', value: ({ name }) => name },
  { title: 'Baseline', kind: 'stress', value: (gauge) => gauge.baseline },
];
</script>

<template>
  <PanelCard title="Baseline" note="Total stress = dynamic + baseline">
    <SelectField
      :model-value="baseline.state"
      label="Gauges zeroed on"
      :options="zeroStateOptions"
      @update:model-value="change({ state: $event })"
    />
    <SelectField
      :model-value="baseline.from"
      label="Baselines from"
      :options="fromOptions"
      @update:model-value="takeFrom"
    />
    <SelectField
      v-if="baseline.from === 'gauges' && hasLayoutBaselines"
      :model-value="layoutStateOf(test)"
      label="The layout's are for"
      hint="The baselines of the gauge layout are added only to the runs that were zeroed in this state"
      :options="zeroStateOptions.slice(1)"
      @update:model-value="$event && $emit('layoutState', $event)"
    />
    <SelectField
      v-if="baseline.from === 'run'"
      :model-value="baseline.run"
      label="Baseline run"
      hint="A static run gives its stresses at a load, and any other its mean stresses"
      :options="runOptions"
      @update:model-value="change({ run: $event, load: undefined })"
    />
    <QuantityField
      v-if="isFromStatic"
      :model-value="baseline.load"
      label="At the load"
      kind="force"
      optional
      lazy
      @update:model-value="change({ load: $event })"
    />
    <EditTable
      v-if="baseline.stresses"
      class="grow"
      noun="baseline"
      path="baseline.stresses"
      :model-value="baseline.stresses"
      :columns="[
        { key: 'gauge', title: 'Gauge' },
        { key: 'stress', title: 'Stress', kind: 'stress' },
      ]"
      :new-row="() => ({ gauge: '', stress: 0 })"
      :errors
      lazy
      @update:model-value="change({ stresses: $event })"
    />
    <DataTable v-else-if="result?.gauges.length" class="grow" label="Baselines in use" :columns :rows="result.gauges" />
  </PanelCard>
</template>
