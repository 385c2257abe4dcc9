<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef, watch } from 'vue';
import type { CaptureStatus } from '#app/acquisition/live-view.ts';
import { SESSION_ID } from '#app/acquisition/setup.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import TabBar from '#renderer/components/TabBar.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { provideDocument } from '#renderer/composables/document.ts';
import CaptureProgress from '#renderer/acquire/capture/CaptureProgress.vue';
import ChannelsPanel from '#renderer/acquire/channels/ChannelsPanel.vue';
import EnduranceBoard from '#renderer/acquire/endurance/EnduranceBoard.vue';
import EndurancePanel from '#renderer/acquire/endurance/EndurancePanel.vue';
import InstrumentsPanel from '#renderer/acquire/instruments/InstrumentsPanel.vue';
import LiveMap from '#renderer/acquire/channels/LiveMap.vue';
import LooseRecordings from '#renderer/acquire/capture/LooseRecordings.vue';
import RawMonitor from '#renderer/acquire/instruments/RawMonitor.vue';
import RecordPanel from '#renderer/acquire/capture/RecordPanel.vue';
import { useSession } from './session.ts';
import ShuntCheck from '#renderer/acquire/channels/ShuntCheck.vue';
import StepsPanel from '#renderer/acquire/steps/StepsPanel.vue';
import StepsTable from '#renderer/acquire/steps/StepsTable.vue';
import StripChart from '#renderer/acquire/channels/StripChart.vue';
import TestPicker from './TestPicker.vue';

const { isLoaded, valid } = provideDocument('setup');
const session = useSession();
onMounted(session.watch);
onUnmounted(session.rest);

const modes = [
  { value: 'record', label: 'Record' },
  { value: 'steps', label: 'Static steps' },
  { value: 'endurance', label: 'Endurance' },
] as const;
const allViews = [
  { value: 'count', label: 'Count' },
  { value: 'live', label: 'Live' },
  { value: 'shunt', label: 'Shunt check' },
  { value: 'monitor', label: 'Raw monitor' },
  { value: 'loose', label: 'Recordings in no test' },
] as const;
const mode = ref<(typeof modes)[number]['value']>('record');
const view = ref<(typeof allViews)[number]['value']>('live');
const pack = computed(() => session.test && packOf(session.test.spring));
const showsSteps = computed(() => mode.value === 'steps' && session.steps !== undefined);

/** The last that was seen of an endurance test, which stays on the screen when it is over. */
const board = shallowRef<CaptureStatus['endurance']>();
const views = computed(() => allViews.filter(({ value }) => value !== 'count' || board.value));
const ended = computed(() => (session.live.capture ? undefined : session.live.outcome));
const ending = computed(() => ended.value && `Stopped. ${ended.value.stopText ?? ended.value.failure ?? ''}`);

watch(
  () => session.live.capture,
  (capture, before) => {
    if (!capture) return;
    board.value = capture.endurance;
    if (capture.endurance && !before) [mode.value, view.value] = ['endurance', 'count'];
    else if (!capture.endurance && view.value === 'count') view.value = 'live';
  },
  { immediate: true },
);
watch(
  () => session.resumable?.some(({ interrupted }) => interrupted),
  (isInterrupted) => isInterrupted && (mode.value = 'endurance'),
  { immediate: true },
);
watch(
  () => session.steps !== undefined,
  (underWay) => underWay && (mode.value = 'steps'),
  { immediate: true },
);
</script>

<template>
  <div v-if="isLoaded" class="screen acquire">
    <h1 class="visually-hidden">Acquire</h1>
    <div class="stack scroll">
      <TestPicker />
      <InstrumentsPanel @monitor="view = 'monitor'" />
      <section class="surface stack take" aria-label="Take data">
        <TabBar v-model="mode" label="What to take" :options="modes" />
        <div v-if="session.live.capture" class="stack progress">
          <CaptureProgress :capture="session.live.capture" />
        </div>
        <StepsPanel v-if="mode === 'steps'" />
        <template v-else-if="!session.live.capture">
          <EndurancePanel v-if="mode === 'endurance'" data-help="endurance.md" />
          <RecordPanel v-else />
        </template>
      </section>
    </div>

    <div class="stack">
      <div class="row wrap">
        <TabBar v-model="view" segmented label="View" :options="views" />
        <span class="grow" />
        <span v-if="session.live.rig" class="badge warning">Generated data, not measured</span>
        <UndoButtons />
        <HistoryButton :id="SESSION_ID" kind="setup" :document="valid!" />
      </div>
      <RawMonitor v-if="view === 'monitor'" class="grow" />
      <template v-else-if="view === 'count' && board">
        <EnduranceBoard :status="{ ...board, cycles: ended?.cycles ?? board.cycles }" :ending />
        <StripChart class="strip" />
      </template>
      <ShuntCheck v-else-if="view === 'shunt'" class="grow" />
      <LooseRecordings v-else-if="view === 'loose'" class="grow" />
      <template v-else>
        <LiveMap v-if="pack && session.test" :key="session.test.id" class="grow" :pack :gauges="session.test.gauges" />
        <StepsTable v-if="showsSteps" :class="pack ? 'strip' : 'grow'" :steps="session.steps!" />
        <StripChart v-else :class="pack ? 'strip' : 'grow'" />
      </template>
    </div>

    <ChannelsPanel />
  </div>
</template>

<style scoped>
.acquire {
  display: grid;
  grid-template: minmax(0, 1fr) / 272px minmax(0, 1fr) 296px;
  gap: 10px;
}

.take {
  flex-grow: 1;
  gap: 0;
}

.progress {
  gap: 6px;
  padding: 10px;
}

.strip {
  flex: 0 0 max(205px, 30%);
}
</style>
