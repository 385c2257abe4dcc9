<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { HISTORY_SECONDS } from '#app/acquisition/history.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { stripPlot } from '#app/views/acquisition/strip-plot.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { takeTyped } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const { draft: setup } = usePart<AcquisitionSetup>(() => ['setup']);
const session = useSession();
const spans = [1, 3, 10, HISTORY_SECONDS].map((value) => ({ value, label: `${value} s` }));
const plot = computed(() => stripPlot(session.charted, session.live.traces, session.chartSeconds));
const advice = computed(() =>
  session.test
    ? 'Connect an instrument on the left. With no hardware at hand, connect the simulated rig.'
    : 'Choose the current test to see its stress map, then connect an instrument or the simulated rig.',
);

async function tryExample(): Promise<void> {
  setup.value.testId = (await runTask('Generating the example', 'workspace.addExample')).testId;
  await takeTyped();
  await call('acquisition.simulate');
}
</script>

<template>
  <PlotChart v-if="session.channels.length > 0" :plot zoom-mode="x">
    <SelectField v-model="session.chartSeconds" label="Last" inline :options="spans" />
  </PlotChart>
  <EmptyState v-else class="surface" title="No readings yet" :text="advice">
    <ElButton v-if="!session.test && session.live.connections.length === 0" @click="tryExample"
      >Try the simulated rig on the example</ElButton
    >
  </EmptyState>
</template>
