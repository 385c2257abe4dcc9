<script setup lang="ts">
import { ImageDown, Maximize, Sheet, ZoomIn, ZoomOut } from '@lucide/vue';
import IconButton from '#renderer/components/IconButton.vue';

defineProps<{ title: string; readout?: string; zoomed: boolean }>();
const emit = defineEmits<{ zoomIn: []; zoomOut: []; reset: []; savePng: []; saveCsv: [] }>();
</script>

<template>
  <figcaption class="row toolbar">
    <h2 class="ellipsis" :title>{{ title }}</h2>
    <slot />
    <span class="grow muted small ellipsis readout">{{ readout }}</span>
    <span class="buttons">
      <IconButton data-repeats :icon="ZoomIn" label="Zoom in, or drag across the chart" @click="emit('zoomIn')" />
      <IconButton data-repeats :icon="ZoomOut" label="Zoom out; Shift and drag pans" @click="emit('zoomOut')" />
      <IconButton :icon="Maximize" label="Show all" :disabled="!zoomed" @click="emit('reset')" />
      <IconButton :icon="ImageDown" label="Save as PNG" @click="emit('savePng')" />
      <IconButton :icon="Sheet" label="Save as CSV" @click="emit('saveCsv')" />
    </span>
  </figcaption>
</template>

<style scoped>
.toolbar {
  flex: none;
  min-height: 32px;
  padding: 2px 4px 0 10px;
}

.readout {
  text-align: right;
}

.buttons {
  display: flex;
}
</style>
