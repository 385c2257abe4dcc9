<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import { adoptFiles, startImport } from '#renderer/composables/files.ts';

const dragging = ref(false);

useEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  dragging.value = true;
});

useEventListener('dragleave', (event) => {
  if (!event.relatedTarget) dragging.value = false;
});

useEventListener('drop', async (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  dragging.value = false;
  // The photographs take pictures for themselves.
  if (files.length === 0 || event.defaultPrevented) return;
  event.preventDefault();
  startImport({ files: await adoptFiles(files) });
});
</script>

<template>
  <div v-if="dragging" class="target">Drop to import</div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 10px;
  z-index: 9500;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 10px;
  background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
  color: var(--accent);
  font-size: 20px;
  font-weight: 600;
  pointer-events: none;
}
</style>
