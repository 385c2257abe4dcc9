<script setup lang="ts">
import { bisectCenter } from 'd3-array';
import { computed, shallowRef, watch } from 'vue';
import { plotCsv } from '#app/presentation/csv.ts';
import type { Plot, Span } from '#app/presentation/plot.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { axisReading, onAxis } from './chart-style.ts';
import ChartFrame from './ChartFrame.vue';
import { stackedConfiguration } from './stacked-configuration.ts';

const { title, plots } = defineProps<{
  title: string;
  /** One above another, on the x axis of the first. Each has one series, whose x rises. */
  plots: readonly Plot[];
}>();
const emit = defineEmits<{
  /** The span of x now in view, or undefined for all of it. */ view: [span: Span | undefined];
}>();

const view = shallowRef<Span>();
// A chart that takes the place of another starts with all in view.
watch(view, (span) => emit('view', span), { immediate: true });

const [units, theme] = [useUnits(), useTheme()];
const stack = computed(() => ({ plots, view: view.value, units: units.value, theme: theme.value }));
const frame = computed(() => ({ title, x: plots[0]!.x, y: { title: '', ticks: [] } }));

const cursor = shallowRef<{ pixel: number; value: number }>();
const readings = computed(() =>
  plots.map(({ y, series: [series] }) => {
    const value = cursor.value && series?.y[bisectCenter(series.x, cursor.value.value)];
    return Number.isFinite(value) ? axisReading(onAxis(value!, y, units.value), y, units.value) : '';
  }),
);
</script>

<template>
  <ChartFrame
    :plot="frame"
    zoom-mode="x"
    :configure="() => stackedConfiguration(() => stack)"
    :csv="() => plotCsv(plots, units)"
    @view="view = $event"
    @cursor="cursor = $event"
  >
    <slot />
    <template #overlay>
      <div v-if="cursor" class="cursor small" :style="{ left: `${cursor.pixel}px` }" aria-hidden="true">
        <div v-for="(reading, index) in readings" :key="index">
          <span v-if="reading">{{ reading }}</span>
        </div>
      </div>
    </template>
  </ChartFrame>
</template>

<style scoped>
.cursor {
  position: absolute;
  top: 10px;
  bottom: 40px;
  display: grid;
  grid-auto-rows: 1fr;
  border-right: 1px solid var(--text-muted);
  text-align: right;
  white-space: nowrap;
  pointer-events: none;
  translate: -100%;
}

.cursor span {
  padding: 0 4px;
  background: var(--surface);
}
</style>
