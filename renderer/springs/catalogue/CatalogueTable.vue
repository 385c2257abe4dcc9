<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { Column } from '#app/presentation/table.ts';
import type { SpringRow } from '#app/springs/spring-query.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import { springTitle } from '#app/springs/spring.ts';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { springPath } from '#renderer/springs/spring-actions.ts';
import { useCatalogueView } from './catalogue-view.ts';

const { rows } = defineProps<{ rows: readonly SpringRow[] }>();

const router = useRouter();
const { sort, selected, ticked } = storeToRefs(useCatalogueView());

const columns: Column<SpringRow>[] = [
  { key: 'tick', title: '', value: () => '' },
  { key: 'partNumber', title: 'Part number', value: (row) => row.partNumber },
  { key: 'name', title: 'Name', value: (row) => row.name },
  { key: 'type', title: 'Type', value: (row) => springTypeOf(row.type).label },
  { key: 'customer', title: 'Vehicle or customer', value: (row) => row.customer },
  { key: 'rate', title: 'Spring rate', kind: 'rate', value: (row) => row.rate, hint: 'By the spring’s own model' },
  {
    key: 'span',
    title: 'Span',
    kind: 'length',
    hint: 'Eye to eye on the free spring, as on its drawing',
    value: (row) => row.span,
  },
];
const currentRow = computed(() => rows.find(({ id }) => id === selected.value));

function toggleCurrent(): void {
  const id = currentRow.value?.id;
  if (id)
    ticked.value = ticked.value.includes(id) ? ticked.value.filter((other) => other !== id) : [...ticked.value, id];
}
</script>

<template>
  <DataTable
    v-model:sort="sort"
    v-model:selected="selected"
    label="Springs"
    :columns
    :rows
    :row-key="(row) => row.id"
    presorted
    @open="router.push(springPath($event.id))"
    @keydown.space="$event.target.matches('tr') && ($event.preventDefault(), toggleCurrent())"
  >
    <template #tick="{ row }">
      <input
        v-model="ticked"
        type="checkbox"
        :value="row.id"
        tabindex="-1"
        :aria-label="`Tick ${springTitle(row)}`"
        @click.stop
        @dblclick.stop
      />
    </template>
    <template #name="{ row }">
      <RouterLink :to="springPath(row.id)" tabindex="-1" :title="row.name">{{ row.name }}</RouterLink>
      <span class="tags muted small" :title="row.tags.join(', ')">{{ row.tags.join(', ') }}</span>
    </template>
    <template #customer="{ text }"
      ><div class="customer ellipsis" :title="text">{{ text }}</div></template
    >
  </DataTable>
</template>

<style scoped>
input {
  display: block;
  margin: 0;
}

a {
  font-weight: 550;
  text-decoration: none;
}

a:hover {
  text-decoration: underline;
}

.tags {
  margin-left: 8px;
}

.customer {
  max-width: 150px;
}

:deep(td:first-child) {
  width: 30px;
}

/* The name takes the room that is left, and gives it up first. */
:deep(td:nth-child(3)) {
  width: 100%;
  max-width: 0;
}

:deep(th button) {
  white-space: nowrap;
}
</style>
