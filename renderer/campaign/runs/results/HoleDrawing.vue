<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import type { CentreHole } from '#app/analysis/result.ts';
import { palettes } from '#app/drawing/scene/palette.ts';
import { drawCentreHole } from '#app/views/runs/hole-drawing.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import SceneView from '#renderer/stress-map/SceneView.vue';

const { hole } = defineProps<{ hole: CentreHole }>();
const [theme, units] = [useTheme(), useUnits()];
const { width, height } = useElementSize(useTemplateRef('frame'));

const scene = computed(() =>
  drawCentreHole(hole, {
    width: width.value,
    height: height.value,
    palette: palettes[theme.value],
    units: units.value,
  }),
);
</script>

<template>
  <div ref="frame" class="frame">
    <SceneView :scene role="img" aria-label="Stresses round the centre hole" />
  </div>
</template>

<style scoped>
.frame {
  overflow: hidden;
}
</style>
