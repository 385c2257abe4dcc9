<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { type Component, computed, provide, ref, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { withNamesFollowed } from '#app/campaign/follow-names.ts';
import { awaitedRuns } from '#app/campaign/repeat-test.ts';
import type { Test } from '#app/campaign/test.ts';
import { isPlaced } from '#app/gauges/gauge.ts';
import FatigueTab from '#renderer/campaign/fatigue/FatigueTab.vue';
import GaugesTab from '#renderer/campaign/gauges/GaugesTab.vue';
import StressMapTab from '#renderer/campaign/map/StressMapTab.vue';
import RunsTab from '#renderer/campaign/runs/RunsTab.vue';
import SignalsTab from '#renderer/campaign/signals/SignalsTab.vue';
import SummaryTab from '#renderer/campaign/summary/SummaryTab.vue';
import CompareTab from '#renderer/compare/CompareTab.vue';
import { warmUpCharts } from '#renderer/components/charts/warm-up.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { takeTyped } from '#renderer/composables/action.ts';
import { provideDocument } from '#renderer/composables/document.ts';
import { useEvent, useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import PhotographsTab from '#renderer/photographs/PhotographsTab.vue';
import IssuedReports from '#renderer/report/IssuedReports.vue';
import { analysisKey } from './live-analysis.ts';
import { provideRunRecording } from './run-recording.ts';
import TestHeader from './TestHeader.vue';

const tabs: { value: string; label: string; component: Component; picksRun?: boolean }[] = [
  { value: 'gauges', label: 'Gauges', component: GaugesTab },
  { value: 'runs', label: 'Runs', component: RunsTab },
  { value: 'map', label: 'Stress map', component: StressMapTab, picksRun: true },
  { value: 'signals', label: 'Signals', component: SignalsTab, picksRun: true },
  { value: 'fatigue', label: 'Fatigue', component: FatigueTab },
  { value: 'compare', label: 'Compare', component: CompareTab },
  { value: 'photographs', label: 'Photographs', component: PhotographsTab },
  { value: 'summary', label: 'Summary', component: SummaryTab },
];

const { testId } = defineProps<{ testId: string }>();
const [route, router] = [useRoute(), useRouter()];
const units = useUnits();
const opened = provideDocument('test', testId);
const { valid: test, failure: error } = opened;
const analysis = useQuery(
  'analysis.figures',
  // Readings that are still being typed change no result.
  () => (test.value ? { testId, edited: { ...test.value, typing: undefined }, units: units.value.system } : null),
  { label: 'Analysing' },
);
// A recording may end, or be restored, without a change to its test.
useEvent('workspace.changed', ({ table }) => table === 'tests' && !opened.isSaving && void analysis.refresh());
opened.follow = (before, after) =>
  withNamesFollowed(
    before,
    after,
    analysis.data.value?.runs.flatMap(({ gauges }) => gauges.map(({ name }) => name)),
  );
provide(analysisKey, analysis);

function firstTabOf(loaded: Test): string {
  if (loaded.runs.length === 0) return awaitedRuns(loaded).length > 0 ? 'runs' : 'gauges';
  return loaded.spring && loaded.gauges.some(isPlaced) ? 'map' : 'runs';
}

/** The tab that a test opens on is the one that it needs next. It stays while the user works there. */
const firstTab = ref<string>();
watch(test, (loaded) => {
  if (loaded) firstTab.value ??= firstTabOf(loaded);
});
const tab = computed(() => tabs.find(({ value }) => value === (route.params.tab || firstTab.value)) ?? tabs[0]!);

const [pickedRun, gaugeName] = [ref<string>(), ref<string>()];
watch(
  () => route.query,
  ({ run, gauge }) => {
    if (typeof run === 'string') pickedRun.value = run;
    if (typeof gauge === 'string') gaugeName.value = gauge;
  },
  { immediate: true },
);
const runId = computed({
  get: () => (test.value?.runs.find(({ id }) => id === pickedRun.value) ?? test.value?.runs[0])?.id,
  set: async (id) => (await takeTyped()) && (pickedRun.value = id),
});
provideRunRecording(() => test.value?.runs.find(({ id }) => id === runId.value));
warmUpCharts();
const runOptions = computed(() => test.value?.runs.map(({ id, name }) => ({ value: id, label: name })) ?? []);
const isLive = computed(() => analysis.data.value?.runs.some((run) => run.isLive));
</script>

<template>
  <EmptyState v-if="error" title="This test cannot be opened" :text="error">
    <ElButton type="primary" @click="router.push('/tests')">All tests</ElButton>
  </EmptyState>
  <div v-else-if="test" class="screen stack">
    <div>
      <TestHeader :test :analysis="analysis.data.value" />
      <div class="tabs row">
        <TabBar
          class="parts"
          label="Parts of the test"
          :options="tabs"
          :model-value="tab.value"
          @update:model-value="router.replace(`/tests/${testId}/${$event}`)"
        />
        <span class="grow" />
        <IssuedReports :test :analysis="analysis.data.value" />
        <ElButton v-if="isLive" size="small" :icon="RefreshCw" @click="analysis.refresh">Take in new samples</ElButton>
        <SelectField v-if="tab.picksRun && runId" v-model="runId" label="Run" :options="runOptions" inline />
      </div>
    </div>
    <NoticeBox
      v-if="analysis.error.value"
      :messages="`The test is not analysed. ${analysis.error.value}`"
      tone="danger"
    >
      <ElButton size="small" @click="analysis.refresh">Analyse</ElButton>
    </NoticeBox>
    <div class="stack grow" role="tabpanel" :aria-label="tab.label" :aria-busy="analysis.pending.value">
      <component
        :is="tab.component"
        v-model="test"
        v-model:run-id="runId"
        v-model:gauge-name="gaugeName"
        :analysis="analysis.data.value"
      />
    </div>
  </div>
</template>

<style scoped>
.screen {
  padding-top: 6px;
}

.tabs {
  min-height: 36px;
  box-shadow: 0 -1px var(--line) inset;
}

.parts {
  align-self: stretch;
}
</style>
