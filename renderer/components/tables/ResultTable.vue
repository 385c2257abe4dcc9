<script setup lang="ts" generic="Row">
import type { Table } from '#app/presentation/table.ts';
import DataTable from './DataTable.vue';

defineProps<{ table: Table<Row>; rowKey?: (row: Row) => string }>();
const slots = defineSlots<Record<string, (cell: { row: Row; text: string }) => unknown>>();
</script>

<template>
  <DataTable :label="table.title" :columns="table.columns" :rows="table.rows" :row-key>
    <template v-for="(_, name) in slots" #[name]="cell"><slot :name v-bind="cell" /></template>
  </DataTable>
</template>
