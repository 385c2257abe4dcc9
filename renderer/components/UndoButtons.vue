<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue';
import IconButton from '#renderer/components/IconButton.vue';
import { useUndo } from '#renderer/composables/undo.ts';

const store = useUndo();
</script>

<template>
  <IconButton :icon="Undo2" label="Undo (Ctrl+Z)" :disabled="!store.open?.canUndo()" @click="store.open?.undo()" />
  <IconButton :icon="Redo2" label="Redo (Ctrl+Y)" :disabled="!store.open?.canRedo()" @click="store.open?.redo()" />
</template>
