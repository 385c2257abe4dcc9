<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { Test } from '#app/campaign/test.ts';
import { isPlaced } from '#app/gauges/gauge.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import NoRuns from '#renderer/campaign/NoRuns.vue';
import TestedSpring from '#renderer/campaign/summary/TestedSpring.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import RunMap from './RunMap.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const runId = defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');
const router = useRouter();

const run = computed(() => analysis?.runs.find(({ id }) => id === runId.value));
const problem = computed(() => analysis?.problems.find(({ id }) => id === runId.value));
const goTo = (tab: string): Promise<unknown> => router.push(`/tests/${test.value.id}/${tab}`);

async function openSignal(name: string): Promise<void> {
  gaugeName.value = name;
  await goTo('signals');
}
</script>

<template>
  <EmptyState
    v-if="!test.spring"
    title="The map needs a spring"
    text="Choose it here, or enter it under Springs first. Then give each gauge its position under Gauges."
  >
    <TestedSpring />
  </EmptyState>
  <EmptyState v-else-if="!packOf(test.spring)" title="No leaves to map" text="The stress map is for leaf springs.">
    <ElButton type="primary" @click="goTo('runs')">See the runs</ElButton>
  </EmptyState>
  <EmptyState
    v-else-if="!test.gauges.some(isPlaced)"
    title="No gauge has a position yet"
    text="Place gauges on the leaves to map them."
  >
    <ElButton type="primary" @click="goTo('gauges')">Place gauges</ElButton>
  </EmptyState>
  <NoRuns v-else-if="test.runs.length === 0" :test-id="test.id" />
  <EmptyState v-else-if="problem" :title="`${problem.name} cannot be analysed`" :text="problem.message">
    <ElButton type="primary" @click="goTo('runs')">Set up the run</ElButton>
  </EmptyState>
  <RunMap
    v-else-if="analysis && run && 'modelCurves' in run"
    v-model:selected="gaugeName"
    :test
    :analysis
    :run
    @open="openSignal"
  />
  <EmptyState
    v-else-if="run"
    title="No stresses in this run"
    text="A ring-down or a sine test has its results under Runs."
  >
    <ElButton type="primary" @click="goTo('runs')">See the results</ElButton>
  </EmptyState>
  <EmptyState v-else title="Analysing" text="The stress map appears here when every gauge has been read." />
</template>
