<script setup lang="ts" generic="Data">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import type { DrawingView } from '#app/drawing/pack/drawing.ts';
import type { Scene } from '#app/drawing/scene/scene.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import SceneView from '#renderer/stress-map/SceneView.vue';

const {
  data,
  draw,
  label = 'The spring, to scale',
} = defineProps<{ data: Data; draw: (data: Data, view: DrawingView) => Scene; label?: string }>();

const LEAST_WIDTH = 100;
const units = useUnits();
const theme = useTheme();
const { width, height } = useElementSize(useTemplateRef('area'));
const scene = computed(() =>
  draw(data, { width: width.value, height: height.value, theme: theme.value, units: units.value }),
);
</script>

<template>
  <div ref="area" class="drawing surface">
    <SceneView v-if="width > LEAST_WIDTH" :scene role="img" :aria-label="label" />
  </div>
</template>

<style scoped>
.drawing {
  position: relative;
  overflow: hidden;
}

svg {
  position: absolute;
}
</style>
