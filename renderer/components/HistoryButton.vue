<script setup lang="ts">
import { History } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { documentKinds, type DocumentKind } from '#app/api/documents.ts';
import { documentFields, historyTable } from '#app/views/records/history.ts';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import IconButton from './IconButton.vue';
import NoticeBox from './NoticeBox.vue';

const { kind, id, document } = defineProps<{ kind: DocumentKind; id: string; /** As it is now. */ document: object }>();

const PAGE = 200;
const units = useUnits();
const [isOpen, limit] = [ref(false), ref(PAGE)];
const { data: entries, error } = useQuery('documents.history', () =>
  isOpen.value ? { ids: [id], limit: limit.value + 1 } : null,
);
const table = computed(() =>
  historyTable(entries.value ?? [], documentFields(documentKinds[kind].schema, document), units.value),
);
const hasMore = computed(() => Math.max(table.value.rows.length, entries.value?.length ?? 0) > limit.value);
const open = action(() => ([isOpen.value, limit.value] = [true, PAGE]));
</script>

<template>
  <IconButton :icon="History" label="History" @click="open" />
  <ElDialog
    v-if="isOpen"
    model-value
    title="History"
    data-help="tests.md#edit-and-undo"
    width="900"
    append-to-body
    @close="isOpen = false"
  >
    <NoticeBox :messages="error" tone="danger" />
    <p v-if="entries?.length === 0" class="muted">No change has been recorded yet.</p>
    <ResultTable
      v-else-if="entries"
      class="surface lines"
      :table="{ ...table, rows: table.rows.slice(0, limit) }"
      unsortable
    />
    <template #footer>
      <ElButton v-if="hasMore" @click="limit *= 3">Show earlier changes</ElButton>
      <ElButton type="primary" @click="isOpen = false">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.lines {
  max-height: 56vh;
}

.lines :deep(td:nth-child(n + 3)) {
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
