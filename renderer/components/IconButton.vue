<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string }>();
</script>

<template>
  <button type="button" class="icon-button" :aria-label="label" :title="label"><component :is="icon" /></button>
</template>

<style scoped>
.icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 24px;
  padding: 0;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
  vertical-align: middle;
  cursor: pointer;
}

.icon-button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}

.icon-button:disabled {
  opacity: 0.4;
  cursor: default;
}
</style>
