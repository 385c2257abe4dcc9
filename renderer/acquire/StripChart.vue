<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { HISTORY_SECONDS } from '#app/acquisition/history.ts';
import { stripPlot } from '#app/acquisition/views/strip-plot.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { runTask } from '#renderer/composables/tasks.ts';
import { call } from '#renderer/host/api.ts';
import { useLiveBench } from './live-bench.ts';

const bench = useLiveBench();
const spans = [1, 3, 10, HISTORY_SECONDS].map((value) => ({ value, label: `${value} s` }));
const plot = computed(() => stripPlot(bench.charted, bench.live.traces, bench.chartSeconds));
const advice = computed(() =>
  bench.test
    ? 'Connect an instrument on the left. With no hardware at hand, connect the simulated rig.'
    : 'Choose the test on the bench to see its stress map, then connect an instrument or the simulated rig.',
);

async function tryExample(): Promise<void> {
  await bench.saveSetup(await runTask('Generating the example', 'workspace.addExample'));
  await call('acquisition.simulate');
}
</script>

<template>
  <PlotChart v-if="bench.channels.length > 0" :plot zoom-mode="x">
    <SelectField v-model="bench.chartSeconds" label="Last" inline :options="spans" />
  </PlotChart>
  <EmptyState v-else class="surface" title="No readings yet" :text="advice">
    <ElButton v-if="!bench.test && bench.live.connections.length === 0" @click="tryExample"
      >Try the simulated rig on the example</ElButton
    >
  </EmptyState>
</template>
