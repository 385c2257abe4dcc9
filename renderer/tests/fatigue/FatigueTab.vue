<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import type { Test } from '#app/analysis/test.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import type { TabProps } from '../tab-props.ts';
import CurvePanel from './CurvePanel.vue';
import DamageView from './DamageView.vue';
import DutyView from './DutyView.vue';
import EnduranceView from './EnduranceView.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const runId = defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');

const views = [
  { value: 'damage', label: 'Cycles and damage' },
  { value: 'duty', label: 'Duty cycle' },
  { value: 'endurance', label: 'Bench endurance' },
] as const;
const { query } = useRoute();
const view = ref(views.find(({ value }) => value === query.view)?.value ?? 'damage');

const runs = computed(() => test.value.runs.filter(({ kind }) => kind === 'dynamic'));
const run = computed(() => runs.value.find(({ id }) => id === runId.value) ?? runs.value[0]);

// Bench endurance opens on a bench run where there is one.
watch(view, () => {
  const benchRuns = runs.value.filter(({ load, displacement }) => load && displacement);
  if (view.value === 'endurance' && benchRuns[0] && !benchRuns.includes(run.value!)) runId.value = benchRuns[0].id;
});

const results = computed(() => analysis?.runs.filter((result) => result.kind === 'dynamic') ?? []);
const result = computed(() => results.value.find(({ id }) => id === run.value?.id));
const problem = computed(() => analysis?.problems.find(({ id }) => id === run.value?.id)?.message);
</script>

<template>
  <EmptyState
    v-if="!run"
    title="No run to count"
    text="Fatigue needs a road or bench run. Import a file or record one, and it appears here."
  />
  <div v-else class="stack grow tab">
    <div class="row">
      <TabBar v-model="view" segmented label="Fatigue views" :options="views" />
      <SelectField
        v-if="view !== 'duty'"
        :model-value="run.id"
        inline
        label="Run"
        :options="runs.map(({ id, name }) => ({ value: id, label: name }))"
        @update:model-value="runId = $event"
      />
    </div>
    <div v-if="view === 'damage'" class="grow beside-curve">
      <CurvePanel :key="test.id" v-model="test" />
      <DamageView
        v-if="result"
        v-model:gauge-name="gaugeName"
        :run="result"
        :runs="results"
        :fatigue="analysis!.fatigue"
      />
      <div v-else><NoticeBox :tone="problem ? 'danger' : 'info'" :messages="problem ?? 'Counting…'" /></div>
    </div>
    <DutyView v-else-if="view === 'duty'" :key="test.id" v-model="test" :runs="results" :fatigue="analysis?.fatigue" />
    <EnduranceView v-else :key="run.id" v-model="test" v-model:gauge-name="gaugeName" :run :result />
  </div>
</template>

<style scoped>
.tab {
  gap: 8px;
  height: 100%;
}

.beside-curve {
  display: grid;
  grid-template: minmax(0, 1fr) / 258px minmax(0, 1fr);
  gap: 10px;
}
</style>
