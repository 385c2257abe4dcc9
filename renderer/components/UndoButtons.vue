<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue';
import { editor } from '#renderer/composables/document.ts';
import { canUndo, redo, undo } from '#renderer/composables/undo.ts';
import IconButton from './IconButton.vue';
</script>

<template>
  <IconButton :icon="Undo2" label="Undo (Ctrl+Z)" data-repeats :disabled="!canUndo()" @click="undo()" />
  <IconButton :icon="Redo2" label="Redo (Ctrl+Y)" data-repeats :disabled="!editor.steps.toRedo" @click="redo()" />
</template>
