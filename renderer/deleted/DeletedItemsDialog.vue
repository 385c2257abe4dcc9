<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { shallowRef } from 'vue';
import { type DeletedItem, type DeletedKey, deletedKinds } from '#app/api/deleted.ts';
import type { Column } from '#app/presentation/table.ts';
import { localTime } from '#app/text/local-time.ts';
import { counted } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { forgetUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

const emit = defineEmits<{ close: [] }>();

const { data: items, error } = useQuery('deleted.list', () => undefined, {
  tables: Object.keys(deletedKinds) as DeletedKey['table'][],
});
/** Those that the user is being asked about. */
const doomed = shallowRef<DeletedItem[]>();

function sizeInWords(bytes: number): string {
  const [size, unit] = bytes >= 1e9 ? [1e9, 'GB'] : bytes >= 1e6 ? [1e6, 'MB'] : [1e3, 'kB'];
  return bytes > 0 ? `${formatPlain(bytes / size, 3)} ${unit}` : '';
}

const columns: Column<DeletedItem>[] = [
  { title: 'Item', value: ({ name }) => name },
  { title: 'Kind', value: ({ table }) => deletedKinds[table] },
  { title: 'Deleted', value: ({ deletedAt }) => localTime(deletedAt) },
  { title: 'On the disk', value: ({ bytes }) => sizeInWords(bytes) },
  { key: 'actions', title: 'Actions', value: () => '' },
];

const restore = action(async ({ table, id, name }: DeletedItem) => {
  await call('deleted.restore', { table, id });
  showDone(`Restored ${name}`);
});

async function removeForGood(chosen: readonly DeletedItem[]): Promise<void> {
  doomed.value = undefined;
  forgetUndo();
  const { bytes } = await runTask('Removing', 'deleted.removeForGood', {
    items: chosen.map(({ table, id }) => ({ table, id })),
  });
  showDone(`Removed for good${bytes > 0 ? `, which freed ${sizeInWords(bytes)}` : ''}`);
}
</script>

<template>
  <ElDialog
    model-value
    title="Deleted items"
    data-help="workspace.md#get-something-back-or-free-disk-space"
    width="820"
    append-to-body
    @close="emit('close')"
  >
    <NoticeBox :messages="error" tone="danger" />
    <p v-if="items?.length === 0" class="muted">
      Nothing is here. What you delete stays here until you remove it for good.
    </p>
    <DataTable
      v-else-if="items"
      class="items"
      label="Deleted items"
      :columns
      :rows="items"
      :row-key="({ table, id }) => `${table} ${id}`"
    >
      <template #actions="{ row }">
        <ElButton size="small" :aria-label="`Restore ${row.name}`" @click="restore(row)">Restore</ElButton>
        <ElButton size="small" text :aria-label="`Remove for good: ${row.name}`" @click="doomed = [row]"
          >Remove for good</ElButton
        >
      </template>
    </DataTable>
    <template #footer>
      <ElButton :disabled="!items?.length" @click="doomed = items">Remove all for good</ElButton>
      <ElButton type="primary" @click="emit('close')">Done</ElButton>
    </template>
  </ElDialog>

  <ElDialog
    v-if="doomed"
    model-value
    title="Remove for good?"
    data-help="workspace.md#get-something-back-or-free-disk-space"
    width="480"
    append-to-body
    @close="doomed = undefined"
  >
    <div class="stack">
      <p>
        <strong>{{ doomed.length > 1 ? counted(doomed.length, 'item') : doomed[0]!.name }}</strong> will be removed from
        the disk. A test takes its recordings, photographs and issued reports with it, and a spring its specimens.
      </p>
      <p>This cannot be undone. Only a backup can bring it back.</p>
    </div>
    <template #footer>
      <ElButton @click="doomed = undefined">Cancel</ElButton>
      <ElButton type="danger" @click="removeForGood(doomed)">Remove for good</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.items {
  max-height: 50vh;
}

.items :deep(td) {
  padding-block: 3px;
}
</style>
