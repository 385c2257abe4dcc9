<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { curvesFromUnloaded, LEAST_RANGE, liveGauges, widened } from '#app/acquisition/views/live-map.ts';
import type { StressMapData } from '#app/drawing/stress-map-data.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { packMethodNames, type LeafPack } from '#app/springs/leaf/schema.ts';
import { packModel } from '#app/springs/leaf/solve-pack.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import { useLiveBench } from './live-bench.ts';

const { pack, gauges } = defineProps<{ pack: LeafPack; gauges: readonly Gauge[] }>();

const bench = useLiveBench();
const units = useUnits();
const readings = computed(() => liveGauges(gauges, bench.channels));
const isLive = computed(() => bench.channels.length > 0);

const range = shallowRef(LEAST_RANGE);
watch(
  () => bench.channels.map(({ name, zero }) => `${name} ${zero}`).join(),
  () => (range.value = LEAST_RANGE),
);
watch(readings, () => (range.value = widened(range.value, readings.value)));

/** To three digits, so that noise on a steady load does not solve the pack again. */
const load = computed(() => {
  const channel = bench.channels.find(({ role }) => role === 'load');
  return Number((channel?.scale?.convert(channel.latest) ?? NaN).toPrecision(3));
});
const solve = computed(() => packModel(pack));
const unloaded = computed(() => solve.value(0).curves());
const model = computed(() => {
  if (!Number.isFinite(load.value)) return undefined;
  const applied = Math.max(0, Math.round(load.value));
  const label = `${packMethodNames[pack.method]} at ${units.value.format(applied, 'force', 3)}`;
  return { label, curves: curvesFromUnloaded(solve.value(applied).curves(), unloaded.value) };
});

const data = computed((): StressMapData => {
  if (!isLive.value) return { pack, gauges };
  return {
    pack,
    gauges: readings.value,
    layer: { title: 'Stress from zero', kind: 'stress', range: range.value },
    model: model.value,
  };
});

const selected = computed({
  get: () => bench.channels.find(({ name }) => name === bench.selected)?.gauge?.name,
  set: (gaugeName) => (bench.selected = channelOf(gaugeName)),
});

function channelOf(gaugeName: string | undefined): string | undefined {
  return bench.channels.find(({ gauge }) => gauge && gauge.name === gaugeName)?.name;
}

function chart(gaugeName: string): void {
  const name = channelOf(gaugeName);
  if (name) bench.chart(name, true);
}
</script>

<template>
  <StressMap v-model:selected="selected" :data :title="isLive ? 'Live stress map' : 'Gauges'" @open="chart" />
</template>
