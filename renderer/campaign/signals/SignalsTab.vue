<script setup lang="ts">
import { Download, Sigma } from '@lucide/vue';
import { useIntervalFn } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { Run, Traces } from '#app/campaign/run.ts';
import { gaugeKey, signalKey, signalsOf } from '#app/campaign/signal-list.ts';
import { withPartAsRun } from '#app/campaign/split-run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Span } from '#app/presentation/plot.ts';
import type { Cut } from '#app/signals/processing.ts';
import type { Period } from '#app/signals/time-base.ts';
import { spanOfTraces } from '#app/views/signals/stacked-plots.ts';
import { doubtViews } from '#app/views/verdict/doubts.ts';
import CalculatedDialog from '#renderer/campaign/CalculatedDialog.vue';
import CopySettingsDialog from '#renderer/campaign/CopySettingsDialog.vue';
import { useRunRecording } from '#renderer/campaign/run-recording.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import { action } from '#renderer/composables/action.ts';
import { startImport } from '#renderer/composables/files.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import CutsDialog from './CutsDialog.vue';
import ExportDialog from './ExportDialog.vue';
import KeptTraces from './KeptTraces.vue';
import PartBar from './PartBar.vue';
import { periodInView } from './period-in-view.ts';
import ProcessingPanel from './ProcessingPanel.vue';
import SignalList from './SignalList.vue';
import SignalView from './SignalView.vue';
import SplitDialog from './SplitDialog.vue';
import StackView from './StackView.vue';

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

/** In the order in which they were ticked. They stay ticked in the next run, and while one signal is looked at. */
const ticked = ref<string[]>([]);
const wantsStack = ref(false);
const stacked = computed(() => ticked.value.flatMap((wanted) => signals.value.find(({ key }) => key === wanted) ?? []));
const showsStack = computed(() => wantsStack.value && stacked.value.length > 0 && result.value !== undefined);
const against = ref<string>();
/** The traces of the report that were opened last. */
const opened = shallowRef<Traces>();

function pick(key: string | undefined): void {
  [picked.value, wantsStack.value, opened.value] = [key, false, undefined];
  if (key === gaugeKey(listed.value?.name ?? '')) gaugeName.value = listed.value?.name;
}

function tick(keys: string[]): void {
  [ticked.value, wantsStack.value] = [keys, true];
}

function open(traces: Traces): void {
  against.value = traces.against && signalKey(traces.against);
  tick([...traces.signals, traces.against ?? []].flat().map(signalKey));
  [opened.value, view.value] = [traces, undefined];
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
watch([() => run.value?.id, showsStack], () => (view.value = undefined));
watch(
  () => run.value?.id,
  () => (opened.value = undefined),
);
const sampleRate = computed(
  () => run.value?.sampleRate ?? info.value?.channels[listed.value?.channel ?? 0]?.sampleRate ?? null,
);

const dialog = ref<'export' | 'copy' | 'cuts' | 'split' | 'calculated'>();
const newCut = ref<Period>();
const show = action((wanted: typeof dialog.value, cut?: Period) => ([dialog.value, newCut.value] = [wanted, cut]));
const close = (): void => (dialog.value = undefined);

function changeRun(changes: Partial<Run>, done: string): void {
  const runs = test.value.runs.map((each) => (each.id === run.value!.id ? { ...each, ...changes } : each));
  test.value = { ...test.value, runs };
  showEdit(done);
  close();
}

const saveCuts = (cuts: Cut[] | undefined): void =>
  changeRun({ processing: { ...run.value!.processing, cuts } }, 'Saved the cuts');
const keep = action((traces: Traces) =>
  changeRun({ traces: [...(run.value!.traces ?? []), traces] }, 'Added the traces to the report'),
);
const drop = action((index: number) =>
  changeRun({ traces: run.value!.traces!.toSpliced(index, 1) }, 'Took the traces out of the report'),
);

const makeRun = action((part: Period) => {
  const source = run.value!;
  const after = withPartAsRun(test.value, source, crypto.randomUUID(), part);
  const lostDistance = after.runs.find(({ id }) => id === source.id)!.distance !== source.distance;
  test.value = after;
  showEdit(
    `Made the run ${after.runs.at(-1)!.name}${lostDistance ? `. Type the distance of ${source.name} again` : ''}`,
  );
});

const partBar = computed(() => ({
  part: periodInView(view.value),
  canSplit: result.value?.kind === 'dynamic' && !result.value.isLive && !result.value.keepsPeaks,
  onMakeRun: makeRun,
  onCut: (part: Period) => show('cuts', part),
  onSplit: () => show('split'),
}));
</script>

<template>
  <EmptyState v-if="!run" title="No runs yet" text="Import a file or record a run, and its signals appear here.">
    <ElButton type="primary" @click="startImport({ testId: test.id })">Import data</ElButton>
  </EmptyState>
  <NoticeBox v-else-if="recording.error.value" :messages="recording.error.value" tone="danger" />
  <div v-else-if="info && listed" :key="run.id" class="signals grow">
    <SignalList
      :signals
      :result
      :selected="showsStack ? undefined : listed.key"
      :ticked
      @update:ticked="tick"
      @pick="pick"
    >
      <div v-if="ticked.length > 0" class="row">
        <ElButton v-if="!showsStack" link type="primary" size="small" @click="wantsStack = true"
          >Show the ticked</ElButton
        >
        <span class="grow" />
        <ElButton link type="primary" size="small" @click="((ticked = []), (opened = undefined))">Clear ticks</ElButton>
      </div>
      <KeptTraces v-if="run.traces?.length" :kept="run.traces" @open="open" @remove="drop" />
      <ElButton :icon="Sigma" @click="show('calculated')">Calculated channels</ElButton>
    </SignalList>
    <StackView
      v-if="showsStack"
      :key="JSON.stringify(opened)"
      v-model:view="view"
      v-model:against="against"
      :test-id="test.id"
      :run
      :result="result!"
      :signals="stacked"
      :opens-on="opened && spanOfTraces(opened, result!)"
      @keep="keep"
    >
      <PartBar v-if="sampleRate" v-bind="partBar" />
    </StackView>
    <SignalView
      v-else
      v-model:view="view"
      :test-id="test.id"
      :run
      :result
      :info
      :listed
      :doubt
      @close-doubt="router.replace({ query: {} })"
    >
      <PartBar v-if="sampleRate" v-bind="partBar" />
    </SignalView>
    <div class="stack">
      <ProcessingPanel
        class="grow"
        :run-id="run.id"
        :sample-rate
        :view
        :is-static="run.kind === 'static'"
        :has-peers="test.runs.length > 1"
        @share="show('copy')"
        @edit-cuts="show('cuts')"
      />
      <ElButton :icon="Download" @click="show('export')">Export signals</ElButton>
    </div>
    <ExportDialog v-if="dialog === 'export'" :test-id="test.id" :run :info :signals @close="close" />
    <CopySettingsDialog v-else-if="dialog === 'copy'" v-model="test" :from="run.id" @close="close" />
    <CalculatedDialog v-else-if="dialog === 'calculated'" v-model="test" :analysis @close="close" />
    <CutsDialog
      v-else-if="dialog === 'cuts'"
      :cuts="run.processing.cuts ?? []"
      :added="newCut"
      :has-typed-distance="Boolean(run.distance)"
      @save="saveCuts"
      @close="close"
    />
    <SplitDialog
      v-else-if="dialog === 'split' && result?.kind === 'dynamic'"
      v-model="test"
      :run
      :result
      :signals
      @close="close"
    />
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
