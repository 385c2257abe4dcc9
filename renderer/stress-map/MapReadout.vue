<script setup lang="ts">
import { computed } from 'vue';
import type { Readout } from '#app/drawing/map/readout.ts';
import type { Point, Scene } from '#app/drawing/scene/scene.ts';

const { at, scene } = defineProps<{ readout: Readout; at: Point; scene: Scene }>();

const OFFSET = 14;

/** On whichever side of the point has more room. */
const placement = computed(() => {
  const [x, y] = at;
  const across = x > scene.width / 2 ? `calc(-100% - ${OFFSET}px)` : `${OFFSET}px`;
  const down = y > scene.height * 0.6 ? `calc(-100% - ${OFFSET}px)` : `${OFFSET}px`;
  return { left: `${x}px`, top: `${y}px`, translate: `${across} ${down}` };
});
</script>

<template>
  <div class="readout surface small" role="tooltip" :style="placement">
    <strong>{{ readout.title }}</strong>
    <div v-for="[label, value] in readout.rows" :key="label" class="line">
      <span class="muted">{{ label }}</span> <span>{{ value }}</span>
    </div>
    <p v-if="readout.note" class="muted">{{ readout.note }}</p>
  </div>
</template>

<style scoped>
.readout {
  position: absolute;
  width: max-content;
  max-width: 260px;
  padding: 5px 9px;
  box-shadow: 0 2px 10px rgb(0 0 0 / 18%);
  overflow-wrap: anywhere;
  pointer-events: none;
}

.line {
  display: flex;
  justify-content: space-between;
  gap: 14px;
}
</style>
