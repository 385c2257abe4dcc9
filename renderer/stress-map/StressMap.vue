<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { zoomed } from '#app/drawing/map/navigation.ts';
import { gaugeReadout, mapTable, positionReadout, type Readout } from '#app/drawing/map/readout.ts';
import { leafExtent } from '#app/drawing/map/values.ts';
import type { Point } from '#app/drawing/scene/scene.ts';
import type { Interval, StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { drawStressMap } from '#app/drawing/map/stress-map.ts';
import type { GaugePlace } from '#app/gauges/gauge.ts';
import { csvText } from '#app/presentation/csv.ts';
import ChartToolbar from '#renderer/components/charts/ChartToolbar.vue';
import { saveContent } from '#renderer/composables/files.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { ZOOM_STEP, type MapControls } from './map-controls.ts';
import { keyHelp, pressMapKey } from './map-keys.ts';
import { useMapPointer } from './map-pointer.ts';
import MapReadout from './MapReadout.vue';
import { sceneImage } from './scene-image.ts';
import SceneView from './SceneView.vue';

const {
  data,
  title = 'Stress map',
  name,
  movable,
} = defineProps<{
  data: StressMapData;
  title?: string;
  /** Of saved files, in place of the title. */
  name?: string;
  /** Gauges can be dragged, and a double click on a leaf asks for a new one. */
  movable?: boolean;
}>();
const emit = defineEmits<{
  open: [name: string];
  move: [name: string, place: GaugePlace];
  place: [place: GaugePlace];
}>();
/** The name of a gauge. */
const selected = defineModel<string | undefined>('selected');

const id = useId();
const units = useUnits();
const theme = useTheme();
const { width, height } = useElementSize(useTemplateRef('area'));
const window = shallowRef<Interval>();
const dragged: MapControls['dragged'] = shallowRef();
const usingKeys = ref(false);

const shown = computed((): StressMapData => {
  const moved = dragged.value;
  if (!moved) return data;
  return {
    ...data,
    gauges: data.gauges.map((gauge) => (gauge.name === moved.name ? { ...gauge, ...moved.place } : gauge)),
  };
});

const scene = computed(() =>
  drawStressMap(shown.value, {
    id,
    width: Math.floor(width.value),
    height: Math.floor(height.value),
    theme: theme.value,
    units: units.value,
    window: window.value,
    selected: selected.value,
  }),
);

const controls: MapControls = {
  data: () => data,
  scene: () => scene.value,
  units: () => units.value,
  movable: () => movable,
  window,
  selected,
  dragged,
  open: (gauge) => emit('open', gauge),
  move: (gauge, place) => emit('move', gauge, place),
  place: (place) => emit('place', place),
};
const { cursor, hovered, marked, cancel, listeners } = useMapPointer(controls);

/** The gauge that is being dragged, was reached by the keys, or is under the pointer. */
const described = computed(() =>
  dragged.value || usingKeys.value
    ? scene.value.targets.find(({ gauge, part }) => gauge.name === selected.value && part === 'marker')
    : hovered.value,
);

/** Its marker and its point, which ties the leaf to the plot. */
const ringed = computed(() =>
  scene.value.targets.filter(({ gauge, part }) => gauge === described.value?.gauge && part !== 'label'),
);

const crosshair = computed(() => {
  if (!cursor.value || described.value) return undefined;
  const { window: inView, positionOf, leavesTop, plotBottom } = scene.value.layout;
  const [x, y] = [positionOf(cursor.value[0]), cursor.value[1]];
  return x >= inView.min && x <= inView.max && y >= leavesTop && y <= plotBottom ? cursor.value : undefined;
});

/** Over the leaves the readout drops to the plot, where it hides no labels. */
const tip = computed((): { readout: Readout; at: Point } | undefined => {
  const target = described.value;
  const point = target?.at ?? crosshair.value;
  if (!point) return undefined;
  const { plotTop, positionOf } = scene.value.layout;
  return {
    readout: target
      ? gaugeReadout(shown.value, target.gauge, units.value)
      : positionReadout(data, positionOf(point[0]), units.value),
    at: data.layer ? [point[0], Math.max(point[1], plotTop)] : point,
  };
});

function press(event: KeyboardEvent): void {
  if (event.key === 'Escape') cancel();
  usingKeys.value = pressMapKey(controls, event) || (usingKeys.value && event.key === 'Shift');
  if (usingKeys.value) event.preventDefault();
}

function zoom(factor: number): void {
  window.value = zoomed(data, scene.value.layout.window, factor);
}

const savePng = async (): Promise<void> => saveContent(`${name ?? title}.png`, await sceneImage(scene.value));
const saveCsv = (): Promise<void> => saveContent(`${name ?? title}.csv`, csvText(mapTable(data, units.value)));

watch([() => leafExtent(data).min, () => leafExtent(data).max], () => (window.value = undefined));
</script>

<template>
  <figure class="stress-map surface">
    <ChartToolbar
      :title
      :zoomed="Boolean(window)"
      @zoom-in="zoom(ZOOM_STEP)"
      @zoom-out="zoom(1 / ZOOM_STEP)"
      @reset="window = undefined"
      @save-png="savePng"
      @save-csv="saveCsv"
    >
      <slot />
    </ChartToolbar>
    <div class="area">
      <div ref="area" class="fill">
        <SceneView
          v-if="width > 0"
          :scene
          :class="{ over: hovered, movable, dragging: dragged }"
          role="application"
          tabindex="0"
          :aria-label="title"
          :aria-description="keyHelp(movable)"
          v-on="listeners"
          @mousemove="usingKeys = false"
          @keydown="press"
          @blur="usingKeys = false"
        >
          <rect
            v-if="marked || crosshair"
            class="cursor"
            :x="(marked ?? crosshair!)[0]"
            :y="scene.layout.leavesTop"
            :width="marked ? marked[1] - marked[0] : 1"
            :height="scene.layout.plotBottom - scene.layout.leavesTop"
            :opacity="marked ? 0.2 : 0.6"
          />
          <circle v-for="{ part, at } in ringed" :key="part" class="ring" :cx="at[0]" :cy="at[1]" r="8.5" />
        </SceneView>
        <div :aria-live="usingKeys ? 'polite' : 'off'"><MapReadout v-if="tip" v-bind="tip" :scene /></div>
      </div>
    </div>
  </figure>
</template>

<style scoped>
.stress-map {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

.area {
  position: relative;
  flex: 1 1 360px;
  min-height: 120px;
}

.fill {
  position: absolute;
  inset: 0 0 2px;
  overflow: auto;
}

svg {
  cursor: crosshair;
  touch-action: pan-y;
}

svg:focus:not(:focus-visible) {
  outline: none;
}

.over {
  cursor: pointer;
}

.over.movable {
  cursor: grab;
}

svg.dragging.movable {
  cursor: grabbing;
}

.ring {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}

.cursor {
  fill: var(--accent);
  pointer-events: none;
}
</style>
