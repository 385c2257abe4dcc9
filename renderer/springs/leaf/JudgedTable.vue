<script setup lang="ts" generic="Row">
import type { Table } from '#app/presentation/table.ts';
import DataTable from '#renderer/components/tables/DataTable.vue';

defineProps<{ table: Table<Row> }>();
</script>

<template>
  <DataTable :label="table.title" :columns="table.columns" :rows="table.rows" unsortable>
    <template #result="{ row, text }">
      <span class="badge" :class="table.tone?.(row)">{{ text }}</span>
    </template>
    <template #Note="{ text }">
      <span class="note">{{ text }}</span>
    </template>
  </DataTable>
</template>

<style scoped>
.note {
  white-space: normal;
}
</style>
