<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, h, ref, watch, type VNode } from 'vue';
import { useRoute } from 'vue-router';
import type { RunAnalysis } from '#app/analysis/result.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { withoutRun } from '#app/campaign/edit-runs.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { runConditions } from '#app/views/runs/run-view.ts';
import RunNotices from '#renderer/campaign/RunNotices.vue';
import CentreHoleView from '#renderer/campaign/runs/results/CentreHoleView.vue';
import DynamicView from '#renderer/campaign/runs/results/DynamicView.vue';
import ModelView from '#renderer/campaign/runs/results/ModelView.vue';
import RateView from '#renderer/campaign/runs/results/RateView.vue';
import RestView from '#renderer/campaign/runs/results/RestView.vue';
import StaticView from '#renderer/campaign/runs/results/StaticView.vue';
import RunSetup from '#renderer/campaign/runs/setup/RunSetup.vue';
import RingDownPanel from '#renderer/campaign/vibration/RingDownPanel.vue';
import SineTestPanel from '#renderer/campaign/vibration/SineTestPanel.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { showEdit } from '#renderer/composables/undo.ts';

const { run, analysis } = defineProps<{ run: Run; analysis: JudgedTest | undefined }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');

const result = computed(() => analysis?.runs.find(({ id }) => id === run.id));
const problem = computed(() => analysis?.problems.find(({ id }) => id === run.id));
const stressed = computed(() => (result.value && 'modelCurves' in result.value ? result.value : undefined));
const staticResult = computed(() => (result.value?.kind === 'static' ? result.value : undefined));

const views = computed(() => {
  const { centreHoles = [], rosettes = [] } = stressed.value ?? {};
  const localLabel = centreHoles.length === 0 ? 'Rosettes' : `Centre hole${rosettes.length > 0 ? ' and rosettes' : ''}`;
  return [
    { value: 'results', label: 'Results', shown: true },
    { value: 'model', label: 'Against the model', shown: staticResult.value?.model },
    { value: 'rate', label: 'Rate and friction', shown: staticResult.value?.loadDeflection },
    { value: 'local', label: localLabel, shown: centreHoles.length + rosettes.length > 0 },
    { value: 'setup', label: 'Setup', shown: true },
  ].filter(({ shown }) => shown);
});
const wanted = ref(useRoute().query.view === 'setup' ? 'setup' : 'results');
const view = computed({
  get: () => (views.value.some(({ value }) => value === wanted.value) ? wanted.value : 'results'),
  set: (value) => (wanted.value = value),
});

// A run with no results opens on its setup, and stays there while it is put right.
watch(problem, (found) => found && (wanted.value = 'setup'), { immediate: true });

/** What the Results view shows of each kind of run. */
function panelOf(shown: RunAnalysis): VNode {
  const gauge = { gaugeName: gaugeName.value, 'onUpdate:gaugeName': (name?: string) => (gaugeName.value = name) };
  switch (shown.kind) {
    case 'static':
      return h(StaticView, { run: shown, ...gauge });
    case 'dynamic':
      return h(DynamicView, { run: shown, analysis: analysis!, testId: test.value.id, ...gauge });
    case 'rest':
      return h(RestView, { run: shown });
    case 'ring-down':
      return h(RingDownPanel, { run: shown });
    case 'sine':
      return h(SineTestPanel, { run: shown, key: shown.id });
  }
}

function remove(): void {
  const { id, name } = run;
  test.value = withoutRun(test.value, id);
  showEdit(`Deleted ${name}`);
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <TabBar v-model="view" label="Views of the run" :options="views" segmented />
      <span v-if="stressed" class="grow muted small ellipsis" :title="runConditions(stressed).join('\n')">
        {{ runConditions(stressed).join(' · ') }}
      </span>
      <span v-else class="grow" />
      <IconButton :icon="Trash2" label="Delete run" @click="remove" />
    </div>
    <NoticeBox :messages="problem?.message" tone="danger" />
    <RunNotices v-if="result" :run="result" />
    <RunSetup v-if="view === 'setup'" :key="run.id" v-model="test" :run :result />
    <CentreHoleView v-else-if="stressed && view === 'local'" :run="stressed" />
    <ModelView v-else-if="staticResult && view === 'model'" :run="staticResult" />
    <RateView v-else-if="staticResult && view === 'rate'" :run="staticResult" />
    <EmptyState
      v-else-if="stressed?.gauges.length === 0"
      title="No gauge has a reading in this run"
      text="Place gauges under Gauges, and give each its channel under Setup."
    />
    <component :is="panelOf(result)" v-else-if="result" />
    <EmptyState
      v-else-if="!problem"
      title="Analysing"
      text="The results appear here when every channel has been read."
    />
  </div>
</template>
