<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { withoutRun, withRunAt } from '#app/analysis/edit-runs.ts';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Run } from '#app/analysis/run.ts';
import type { Test } from '#app/analysis/test.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { showUndo } from '#renderer/composables/notices.ts';
import { call } from '#renderer/host/api.ts';
import RunNotices from '../RunNotices.vue';
import RingDownPanel from '../vibration/RingDownPanel.vue';
import SineTestPanel from '../vibration/SineTestPanel.vue';
import CentreHoleView from './results/CentreHoleView.vue';
import ComparisonView from './results/ComparisonView.vue';
import DynamicView from './results/DynamicView.vue';
import ModelView from './results/ModelView.vue';
import RateView from './results/RateView.vue';
import RestView from './results/RestView.vue';
import StaticView from './results/StaticView.vue';
import RunSetup from './setup/RunSetup.vue';

const { run, analysis } = defineProps<{ run: Run; analysis: TestAnalysis | undefined }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');

const result = computed(() => analysis?.runs.find(({ id }) => id === run.id));
const problem = computed(() => analysis?.problems.find(({ id }) => id === run.id));
const stressed = computed(() => (result.value && 'modelCurves' in result.value ? result.value : undefined));
const staticResult = computed(() => (result.value?.kind === 'static' ? result.value : undefined));

const views = computed(() => {
  const { centreHoles = [], rosettes = [] } = stressed.value ?? {};
  const localLabel = centreHoles.length === 0 ? 'Rosettes' : `Centre hole${rosettes.length > 0 ? ' and rosettes' : ''}`;
  const hasPeers = test.value.runs.some(({ id, kind }) => id !== run.id && kind === 'dynamic');
  return [
    { value: 'results', label: 'Results', shown: true },
    { value: 'model', label: 'Against the model', shown: staticResult.value?.model },
    { value: 'rate', label: 'Rate and friction', shown: staticResult.value?.loadDeflection },
    { value: 'local', label: localLabel, shown: centreHoles.length + rosettes.length > 0 },
    { value: 'compare', label: 'Compare runs', shown: run.kind === 'dynamic' && hasPeers },
    { value: 'setup', label: 'Setup', shown: true },
  ].filter(({ shown }) => shown);
});
const wanted = ref('results');
const view = computed({
  get: () => (views.value.some(({ value }) => value === wanted.value) ? wanted.value : 'results'),
  set: (value) => (wanted.value = value),
});

// A run with no results opens on its setup, and stays there while it is put right.
watch(problem, (found) => found && (wanted.value = 'setup'), { immediate: true });

function remove(): void {
  const [removed, index, { id }] = [run, test.value.runs.indexOf(run), test.value];
  test.value = withoutRun(test.value, removed.id);
  // The undo may come after this screen has closed.
  showUndo(`Deleted ${removed.name}`, async () => {
    const stored = await call('tests.get', { id });
    await call('tests.save', { test: withRunAt(stored, removed, index), knownRunIds: [] });
  });
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <TabBar v-model="view" label="Views of the run" :options="views" segmented />
      <span
        v-if="stressed"
        class="grow muted small ellipsis"
        :title="[stressed.baseline, ...stressed.processing].join('\n')"
      >
        {{ [stressed.baseline, ...stressed.processing].join(' · ') }}
      </span>
      <span v-else class="grow" />
      <IconButton :icon="Trash2" label="Delete run" @click="remove" />
    </div>
    <NoticeBox :messages="problem?.message" tone="danger" />
    <RunNotices v-if="result" :run="result" />
    <RunSetup v-if="view === 'setup'" :key="run.id" v-model="test" :run :result />
    <ComparisonView v-else-if="analysis && view === 'compare'" v-model="test" :analysis :run-name="run.name" />
    <CentreHoleView v-else-if="stressed && view === 'local'" :run="stressed" />
    <ModelView v-else-if="staticResult && view === 'model'" :run="staticResult" />
    <RateView v-else-if="staticResult && view === 'rate'" :run="staticResult" />
    <EmptyState
      v-else-if="stressed?.gauges.length === 0"
      title="No gauge has a reading in this run"
      text="Place gauges under Gauges, and give each its channel under Setup."
    />
    <StaticView v-else-if="staticResult" v-model:gauge-name="gaugeName" :run="staticResult" />
    <DynamicView
      v-else-if="result?.kind === 'dynamic'"
      v-model:gauge-name="gaugeName"
      :test-id="test.id"
      :run="result"
    />
    <RestView v-else-if="result?.kind === 'rest'" :run="result" />
    <RingDownPanel v-else-if="result?.kind === 'ring-down'" :run="result" />
    <SineTestPanel v-else-if="result?.kind === 'sine'" :key="run.id" :run="result" />
    <EmptyState
      v-else-if="!problem"
      title="Analysing"
      text="The results appear here when every channel has been read."
    />
  </div>
</template>
