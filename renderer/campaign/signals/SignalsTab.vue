<script setup lang="ts">
import { Download } from '@lucide/vue';
import { useIntervalFn } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { gaugeKey, signalsOf } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Span } from '#app/presentation/plot.ts';
import type { Processing } from '#app/signals/processing.ts';
import { doubtViews } from '#app/views/verdict/doubts.ts';
import { useRunRecording } from '#renderer/campaign/run-recording.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import { action } from '#renderer/composables/action.ts';
import { startImport } from '#renderer/composables/files.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ExportDialog from './ExportDialog.vue';
import ProcessingPanel from './ProcessingPanel.vue';
import SignalList from './SignalList.vue';
import SignalView from './SignalView.vue';

const LIVE_REFRESH_MS = 2000;

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const runId = defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');

const run = computed(() => test.value.runs.find(({ id }) => id === runId.value) ?? test.value.runs[0]);
const result = computed(() => analysis?.runs.find(({ id }) => id === run.value?.id));
const recording = useRunRecording();
const info = computed(() => (recording.data.value?.id === run.value?.recordingId ? recording.data.value : undefined));
useIntervalFn(() => info.value?.state === 'recording' && recording.refresh(), LIVE_REFRESH_MS);

const signals = computed(() => (run.value && info.value ? signalsOf(test.value, run.value, info.value) : []));
const picked = ref<string>();
watch(gaugeName, (name) => name && (picked.value = gaugeKey(name)), { immediate: true });
const listed = computed(() => signals.value.find(({ key }) => key === picked.value) ?? signals.value[0]);

function pick(key: string | undefined): void {
  picked.value = key;
  if (key === gaugeKey(listed.value?.name ?? '')) gaugeName.value = listed.value?.name;
}

const [route, router, units] = [useRoute(), useRouter(), useUnits()];
const doubt = computed(() =>
  Object.values(analysis ? doubtViews(test.value, analysis, units.value) : {})
    .flat()
    .find(
      ({ key, runId, gauge }) => key === route.query.doubt && runId === run.value?.id && gauge === listed.value?.name,
    ),
);

const view = ref<Span>();
watch(
  () => run.value?.id,
  () => (view.value = undefined),
);
const exporting = ref(false);
const sampleRate = computed(
  () => run.value?.sampleRate ?? info.value?.channels[listed.value?.channel ?? 0]?.sampleRate ?? null,
);
const peers = computed(() =>
  test.value.runs.filter(({ id, kind }) => id !== run.value?.id && kind === run.value?.kind),
);

/** A window and a zero are times in one recording, so they stay with their run. */
const share = action(({ lowPass, drift, spikes }: Processing) => {
  const { length } = peers.value;
  const runs = test.value.runs.map((other) =>
    peers.value.includes(other) ? { ...other, processing: { ...other.processing, lowPass, drift, spikes } } : other,
  );
  test.value = { ...test.value, runs };
  showEdit(`Copied the filter, drift and spike settings to ${length === 1 ? 'one other run' : `${length} other runs`}`);
});
</script>

<template>
  <EmptyState v-if="!run" title="No runs yet" text="Import a file or record a run, and its signals appear here.">
    <ElButton type="primary" @click="startImport({ testId: test.id })">Import data</ElButton>
  </EmptyState>
  <NoticeBox v-else-if="recording.error.value" :messages="recording.error.value" tone="danger" />
  <div v-else-if="info && listed" :key="run.id" class="signals grow">
    <SignalList :signals :result :selected="listed.key" @pick="pick" />
    <SignalView
      v-model:view="view"
      :test-id="test.id"
      :run
      :result
      :info
      :listed
      :doubt
      @close-doubt="router.replace({ query: {} })"
    />
    <div class="stack">
      <ProcessingPanel
        class="grow"
        :run-id="run.id"
        :sample-rate
        :view
        :is-static="run.kind === 'static'"
        :has-peers="peers.length > 0"
        @share="share(run.processing)"
      />
      <ElButton :icon="Download" @click="exporting = true">Export recording</ElButton>
    </div>
    <ExportDialog v-if="exporting" :info :sample-rate="run.sampleRate" @close="exporting = false" />
  </div>
</template>

<style scoped>
.signals {
  display: grid;
  grid-template: minmax(0, 1fr) / 192px minmax(0, 1fr) 232px;
  gap: 10px;
  height: 100%;
}
</style>
