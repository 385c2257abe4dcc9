<script setup lang="ts">
import { drawPack, type PackDrawingData } from '#app/drawing/pack/drawing.ts';
import ScaleDrawing from '#renderer/springs/leaf/ScaleDrawing.vue';

defineProps<{ drawing: PackDrawingData | undefined }>();
</script>

<template>
  <ScaleDrawing v-if="drawing" :draw="drawPack" :data="drawing" class="picture" />
</template>

<style scoped>
.picture {
  flex: none;
  height: 160px;
  border: 0;
}
</style>
