<script setup lang="ts">
import { Combine, Plus, Split, X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import type { RunPlan } from '#app/import/plan-run.ts';
import IconButton from '#renderer/components/IconButton.vue';
import { duplicateWarning, type QueuedFile } from './import-queue.ts';

const { files, plans } = defineProps<{
  files: readonly QueuedFile[];
  plans: ReadonlyMap<QueuedFile, RunPlan>;
  /** How many files can be joined into one run. */
  joinable: number;
}>();
const emit = defineEmits<{ remove: [entry: QueuedFile]; choose: []; join: []; separate: [entry: QueuedFile] }>();
const selected = defineModel<QueuedFile | undefined>({ required: true });

function statusOf(entry: QueuedFile): { text: string; tone?: string } {
  const { isStale, reading } = entry;
  if (isStale || !reading) return { text: 'Reading' };
  if (reading.state === 'stopped') {
    return reading.question ? { text: 'Question', tone: 'warning' } : { text: 'Not read', tone: 'danger' };
  }
  if (plans.get(entry)?.needs.length || !entry.runName.trim()) return { text: 'Incomplete', tone: 'warning' };
  return duplicateWarning(entry, files) ? { text: 'Duplicate', tone: 'warning' } : { text: 'Ready', tone: 'good' };
}
</script>

<template>
  <section aria-label="Files">
    <header class="row">
      <h2 class="grow">Files</h2>
      <IconButton :icon="Plus" label="Add files" @click="emit('choose')" />
    </header>
    <ul class="surface scroll">
      <li v-for="entry in files" :key="entry.file.token" class="row" :class="{ selected: entry === selected }">
        <button type="button" class="file row grow" :aria-current="entry === selected" @click="selected = entry">
          <span class="grow ellipsis" :title="entry.file.name">{{
            entry.parts ? `${entry.parts.length} files: ${entry.file.name}` : entry.file.name
          }}</span>
          <span class="badge" :class="statusOf(entry).tone">{{ statusOf(entry).text }}</span>
        </button>
        <IconButton v-if="entry.parts" :icon="Split" label="Separate the files" @click="emit('separate', entry)" />
        <IconButton :icon="X" :label="`Remove ${entry.file.name}`" @click="emit('remove', entry)" />
      </li>
    </ul>
    <ElButton
      v-if="joinable > 1"
      text
      type="primary"
      title="For a file of each channel, or passes over the same spring. Their channels go side by side"
      @click="emit('join')"
      ><Combine />Join {{ joinable }} files into one run</ElButton
    >
  </section>
</template>

<style scoped>
ul {
  max-height: 178px;
  margin: 2px 0 0;
  padding: 0;
  list-style: none;
}

li {
  gap: 2px;
}

.selected {
  background: var(--accent-soft);
}

.file {
  height: 29px;
  padding: 0 0 0 8px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
</style>
