<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { drawPack, type PackDrawingData } from '#app/drawing/pack-drawing.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import SceneView from '#renderer/stress-map/SceneView.vue';

const { data } = defineProps<{ data: PackDrawingData }>();

const LEAST_WIDTH = 100;
const units = useUnits();
const theme = useTheme();
const { width, height } = useElementSize(useTemplateRef('area'));
const scene = computed(() =>
  drawPack(data, { width: width.value, height: height.value, theme: theme.value, units: units.value }),
);
</script>

<template>
  <div ref="area" class="drawing surface">
    <SceneView v-if="width > LEAST_WIDTH" :scene role="img" aria-label="The spring, to scale" />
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
