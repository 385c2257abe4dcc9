<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { MOST_STACKED } from '#app/campaign/run-schema.ts';
import { gaugeKey, type ListedSignal } from '#app/campaign/signal-list.ts';
import { signalColumns } from '#app/views/signals/signal-figures.ts';
import DataTable from '#renderer/components/tables/DataTable.vue';

const { result, selected } = defineProps<{
  signals: readonly ListedSignal[];
  result: RunAnalysis | undefined;
  selected: string | undefined;
}>();
const ticked = defineModel<string[]>('ticked', { required: true });
const emit = defineEmits<{ pick: [key: string | undefined] }>();

const isLeftOut = ({ key }: ListedSignal): boolean =>
  result?.leftOut.some(({ name }) => gaugeKey(name) === key) ?? false;

const columns = computed(() => signalColumns(result));

const list = useTemplateRef('list');
watchPostEffect(() => selected && list.value?.querySelector('tr.selected')?.scrollIntoView({ block: 'nearest' }));
</script>

<template>
  <div ref="list" class="stack">
    <DataTable
      class="surface grow"
      label="Signals"
      :columns
      :rows="signals"
      :row-key="({ key }) => key"
      :selected
      @update:selected="emit('pick', $event)"
    >
      <template #name="{ row }">
        <div class="row entry">
          <input
            v-model="ticked"
            type="checkbox"
            title="Tick signals to see them on one time axis"
            :value="row.key"
            :aria-label="`${row.name} in the stack`"
            :disabled="ticked.length >= MOST_STACKED && !ticked.includes(row.key)"
            @click.stop
          />
          <span class="name" :class="{ muted: !row.kind }" :title="row.name">{{ row.name }}</span>
        </div>
      </template>
      <template #peak="{ row, text }">
        <span v-if="isLeftOut(row)" class="badge warning">left out</span>
        <template v-else-if="columns[1]!.value(row) !== undefined">{{ text }}</template>
        <span v-else />
      </template>
    </DataTable>
    <slot />
  </div>
</template>

<style scoped>
.entry {
  gap: 6px;
}

input {
  flex: none;
  margin: 0;
}

.name {
  display: block;
  white-space: normal;
  max-width: 92px;
  overflow-wrap: break-word;
}
</style>
