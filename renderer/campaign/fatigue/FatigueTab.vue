<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import type { Test } from '#app/campaign/test.ts';
import { strainLifeSchema } from '#app/fatigue/settings.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import TabBar from '#renderer/components/TabBar.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { takeTyped } from '#renderer/composables/action.ts';
import CurvePanel from './CurvePanel.vue';
import DamageView from './DamageView.vue';
import DriveView from './DriveView.vue';
import DutyView from './DutyView.vue';
import EnduranceView from './EnduranceView.vue';
import ProgrammeView from './ProgrammeView.vue';
import StrainView from './StrainView.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const runId = defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');

const views = [
  { value: 'damage', label: 'Cycles and damage' },
  { value: 'duty', label: 'Duty cycle' },
  { value: 'programme', label: 'Block programme' },
  { value: 'drive', label: 'Drive' },
  { value: 'endurance', label: 'Endurance' },
  { value: 'strain', label: 'Strain-life' },
] as const;
const planViews = { duty: DutyView, programme: ProgrammeView, drive: DriveView };
const { query } = useRoute();
const view = ref(views.find(({ value }) => value === query.view)?.value ?? 'damage');

const show = async (wanted: typeof view.value): Promise<unknown> => (await takeTyped()) && (view.value = wanted);
const offered = computed(() =>
  views.filter(({ value }) => value !== 'strain' || view.value === value || test.value.fatigue?.strainLife),
);

function askStrainLife(): void {
  const fatigue = test.value.fatigue!;
  const tensileStrength = fatigue.tensileStrength ?? fatigue.estimate?.tensileStrength;
  if (tensileStrength)
    test.value = { ...test.value, fatigue: { ...fatigue, strainLife: strainLifeSchema.parse({ tensileStrength }) } };
  view.value = 'strain';
}

const runs = computed(() => test.value.runs.filter(({ kind }) => kind === 'dynamic'));
const run = computed(() => runs.value.find(({ id }) => id === runId.value) ?? runs.value[0]);

const results = computed(() => analysis?.runs.filter((result) => result.kind === 'dynamic') ?? []);
const result = computed(() => results.value.find(({ id }) => id === run.value?.id));
const problem = computed(() => analysis?.problems.find(({ id }) => id === run.value?.id)?.message);

// Endurance opens on a run of a rig where there is one.
watch(
  () => view.value === 'endurance' && analysis !== undefined,
  (isOpen) => {
    const onRig = results.value.find(({ endurance }) => endurance);
    if (isOpen && onRig && result.value?.endurance === null) runId.value = onRig.id;
  },
  { immediate: true },
);
</script>

<template>
  <EmptyState
    v-if="!run"
    title="No run to count"
    text="Fatigue needs a road or rig run. Import a file or record one, and it appears here."
  />
  <div v-else class="stack grow tab">
    <div class="row">
      <TabBar :model-value="view" segmented label="Fatigue views" :options="offered" @update:model-value="show" />
      <SelectField
        v-if="['damage', 'endurance', 'strain'].includes(view)"
        :model-value="run.id"
        inline
        label="Run"
        :options="runs.map(({ id, name }) => ({ value: id, label: name }))"
        @update:model-value="runId = $event"
      />
    </div>
    <div v-if="view === 'damage'" class="grow beside-curve">
      <CurvePanel :key="test.id" v-model="test" @ask-strain-life="askStrainLife" />
      <DamageView
        v-if="result"
        v-model:gauge-name="gaugeName"
        :run="result"
        :runs="results"
        :fatigue="analysis!.fatigue"
      />
      <div v-else><NoticeBox :tone="problem ? 'danger' : 'info'" :messages="problem ?? 'Counting…'" /></div>
    </div>
    <EnduranceView v-else-if="view === 'endurance'" :key="run.id" :test :run :result :problem :analysis />
    <EmptyState
      v-else-if="!test.fatigue"
      title="No S-N curve yet"
      text="Choose or estimate one under Cycles and damage, then come back here."
    />
    <StrainView v-else-if="view === 'strain'" v-model="test" v-model:gauge-name="gaugeName" :run="result" :analysis />
    <component
      :is="planViews[view]"
      v-else
      :key="test.id"
      v-model="test"
      :runs="results"
      :fatigue="analysis?.fatigue"
    />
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
