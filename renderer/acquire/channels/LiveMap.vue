<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { type Gauge, isPlaced } from '#app/gauges/gauge.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { LEAST_RANGE, liveGauges, liveModel, widened } from '#app/views/acquisition/live-map.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import { useSession } from '#renderer/acquire/session.ts';

const { pack, gauges } = defineProps<{ pack: LeafPack; gauges: readonly Gauge[] }>();

const session = useSession();
const units = useUnits();
const readings = computed(() => liveGauges(gauges, session.channels));
const isLive = computed(() => session.channels.length > 0);

const range = shallowRef(LEAST_RANGE);
watch(
  () => session.channels.map(({ name, zero }) => `${name} ${zero}`).join(),
  () => (range.value = LEAST_RANGE),
);
watch(readings, () => (range.value = widened(range.value, readings.value)));

/** To three digits, so that noise on a steady load does not solve the pack again. */
const load = computed(() => {
  const channel = session.channels.find(({ role }) => role === 'load');
  return Number((channel?.scale?.convert(channel.latest) ?? NaN).toPrecision(3));
});
const modelAt = computed(() => liveModel(pack));
const model = computed(() => (Number.isFinite(load.value) ? modelAt.value(load.value, units.value) : undefined));

const data = computed((): StressMapData => {
  if (!isLive.value) return { pack, gauges: gauges.filter(isPlaced) };
  return {
    pack,
    gauges: readings.value,
    layer: { title: 'Stress from zero', kind: 'stress', range: range.value },
    model: model.value,
  };
});

const selected = computed({
  get: () => session.channels.find(({ name }) => name === session.selected)?.gauge?.name,
  set: (gaugeName) => (session.selected = channelOf(gaugeName)),
});

function channelOf(gaugeName: string | undefined): string | undefined {
  return session.channels.find(({ gauge }) => gauge && gauge.name === gaugeName)?.name;
}

function chart(gaugeName: string): void {
  const name = channelOf(gaugeName);
  if (name) session.chart(name, true);
}
</script>

<template>
  <StressMap v-model:selected="selected" :data :title="isLive ? 'Live stress map' : 'Gauges'" @open="chart" />
</template>
