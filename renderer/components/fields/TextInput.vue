<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useEntry } from '#renderer/composables/entry.ts';

const { lazy, optional, lines } = defineProps<{
  lazy?: boolean;
  /** An empty field is undefined. */
  optional?: boolean;
  lines?: number;
}>();
const text = defineModel<string | undefined>();

const read = (typed: string): string | undefined => (optional ? typed.trim() || undefined : typed);
const { typed, type, listeners } = useEntry(text, useTemplateRef<HTMLInputElement>('input'), read, () => lazy);
</script>

<template>
  <component
    :is="lines ? 'textarea' : 'input'"
    ref="input"
    class="control"
    autocomplete="off"
    :rows="lines"
    :value="typed ?? text ?? ''"
    v-on="listeners"
    @input="type($event.target.value)"
  />
</template>
