<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, watch } from 'vue';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import TabBar from '#renderer/components/TabBar.vue';
import ChannelsPanel from './ChannelsPanel.vue';
import InstrumentsPanel from './InstrumentsPanel.vue';
import LiveMap from './LiveMap.vue';
import LooseRecordings from './LooseRecordings.vue';
import RawMonitor from './RawMonitor.vue';
import RecordPanel from './RecordPanel.vue';
import { useSession } from './session.ts';
import StepsPanel from './StepsPanel.vue';
import StepsTable from './StepsTable.vue';
import StripChart from './StripChart.vue';
import TestPicker from './TestPicker.vue';

const session = useSession();
onMounted(session.watch);
onUnmounted(session.rest);

const modes = [
  { value: 'record', label: 'Record' },
  { value: 'steps', label: 'Static steps' },
] as const;
const views = [
  { value: 'live', label: 'Live' },
  { value: 'monitor', label: 'Raw monitor' },
  { value: 'loose', label: 'Recordings in no test' },
] as const;
const mode = ref<(typeof modes)[number]['value']>('record');
const view = ref<(typeof views)[number]['value']>('live');
const pack = computed(() => session.test && packOf(session.test.spring));
const showsSteps = computed(() => mode.value === 'steps' && session.steps !== undefined);

watch(
  () => session.steps !== undefined,
  (underWay) => underWay && (mode.value = 'steps'),
  { immediate: true },
);
</script>

<template>
  <div class="screen acquire">
    <h1 class="visually-hidden">Acquire</h1>
    <div class="stack scroll">
      <TestPicker />
      <InstrumentsPanel @monitor="view = 'monitor'" />
      <section class="surface stack take" aria-label="Take data">
        <TabBar v-model="mode" label="What to take" :options="modes" />
        <RecordPanel v-show="mode === 'record'" />
        <StepsPanel v-if="mode === 'steps'" />
      </section>
    </div>

    <div class="stack">
      <div class="row">
        <TabBar v-model="view" segmented label="View" :options="views" />
        <span class="grow" />
        <span v-if="session.live.rig" class="badge warning">Simulated rig: generated data, not measured</span>
      </div>
      <RawMonitor v-if="view === 'monitor'" class="grow" />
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

.strip {
  flex: 0 0 max(205px, 30%);
}
</style>
