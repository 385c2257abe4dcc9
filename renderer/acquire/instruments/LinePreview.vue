<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core';
import { computed, ref } from 'vue';
import { typedCommand } from '#app/acquisition/framing/bytes.ts';
import { previewLines } from '#app/views/acquisition/line-preview.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { plain } from '#renderer/host/plain.ts';

const { id, settings } = defineProps<{ id: string; settings: Record<string, unknown> }>();

const REFRESH_MS = 700;
const LINES_SHOWN = 3;

const typed = ref('');
const monitor = useQuery('acquisition.monitor', () => ({ id, form: 'text' as const }));
useIntervalFn(() => monitor.pending.value || monitor.refresh(), REFRESH_MS);

const received = computed(() =>
  (monitor.data.value ?? [])
    .filter(({ direction, text }) => direction === 'received' && /.\\[rn]$/.test(text))
    .slice(-LINES_SHOWN)
    .map(({ text }) => ({ text: text.replace(/(\\[rn])+$/, ''), bytes: typedCommand(text) })),
);
const preview = computed(() =>
  previewLines(
    plain(settings),
    typed.value ? [{ text: typed.value, bytes: new TextEncoder().encode(typed.value) }] : received.value,
  ),
);
</script>

<template>
  <div class="stack preview" role="group" aria-label="Preview">
    <TextField
      v-model="typed"
      label="Try a line"
      :placeholder="
        received.length > 0 ? 'Empty: the lines that arrive now' : 'Type one, or connect to see those that arrive'
      "
    />
    <p v-for="({ line, reading }, index) in preview" :key="index" class="line small">
      <code class="ellipsis muted" :title="line">{{ line }}</code>
      <span class="ellipsis" :class="reading ? 'good' : 'danger'" :title="reading">{{ reading ?? 'Not read' }}</span>
    </p>
  </div>
</template>

<style scoped>
.preview {
  gap: 2px;
  padding: 4px 0;
}

.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) var(--field-width);
  gap: 8px;
}
</style>
