<script setup lang="ts" generic="Row">
import { computed, useTemplateRef } from 'vue';
import { columnTexts, type CellValue, type Column } from '#app/presentation/table.ts';
import { compareText } from '#app/text/order.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ColumnHeading from './ColumnHeading.vue';
import { showSelectedRow } from './show-selected.ts';

export interface Sort {
  /** The column's key, or else its title. */
  by: string;
  descending: boolean;
}

const { columns, rows, rowKey, presorted } = defineProps<{
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Makes rows selectable, by mouse and keyboard. */
  rowKey?: (row: Row) => string;
  rowClass?: (row: Row) => string | undefined;
  /** The caller sorts the rows itself, following `sort`. */
  presorted?: boolean;
  unsortable?: boolean;
}>();
const emit = defineEmits<{ /** Enter or a double click. */ open: [row: Row] }>();
const selected = defineModel<string | undefined>('selected');
const sort = defineModel<Sort | undefined>('sort');
defineSlots<Record<string, (cell: { row: Row; text: string }) => unknown>>();

const units = useUnits();
showSelectedRow(useTemplateRef('frame'));
const keyOf = (column: Column<Row>): string => column.key ?? column.title;
const isMissing = (value: CellValue): boolean => value === null || value === undefined || Number.isNaN(value);

const sorted = computed(() => {
  const column = columns.find((candidate) => keyOf(candidate) === sort.value?.by);
  if (!column || presorted) return rows;
  const direction = sort.value?.descending ? -1 : 1;
  return rows.toSorted((leftRow, rightRow) => {
    const [left, right] = [column.value(leftRow), column.value(rightRow)];
    if (isMissing(left) || isMissing(right)) return Number(isMissing(left)) - Number(isMissing(right));
    if (typeof left === 'number' && typeof right === 'number') return direction * (left - right || 0);
    return direction * compareText(String(left), String(right));
  });
});
const texts = computed(() => columns.map((column) => columnTexts(column, sorted.value, units.value)));
const focusIndex = computed(() =>
  Math.max(
    0,
    sorted.value.findIndex((row) => rowKey?.(row) === selected.value),
  ),
);

function sortBy(column: Column<Row>): void {
  sort.value = { by: keyOf(column), descending: sort.value?.by === keyOf(column) && !sort.value.descending };
}

function sortOrder(column: Column<Row>): 'ascending' | 'descending' | undefined {
  if (sort.value?.by !== keyOf(column)) return undefined;
  return sort.value.descending ? 'descending' : 'ascending';
}

function select(row: Row): void {
  if (rowKey) selected.value = rowKey(row);
}

function step(event: KeyboardEvent, index: number): void {
  const row = sorted.value[index];
  if (row === undefined) return;
  select(row);
  ((event.target as HTMLElement).parentElement!.children[index] as HTMLElement).focus();
}
</script>

<template>
  <div ref="frame" class="frame scroll" role="group" :aria-label="label" tabindex="0">
    <table class="table" :aria-label="label">
      <thead>
        <tr>
          <th
            v-for="column in columns"
            :key="keyOf(column)"
            :class="{ figure: column.kind }"
            :title="column.hint"
            :aria-sort="sortOrder(column)"
          >
            <span v-if="!column.title" class="visually-hidden">{{ column.key }}</span>
            <ColumnHeading v-else-if="unsortable" :title="column.title" :kind="column.kind" />
            <button v-else type="button" @click="sortBy(column)">
              <ColumnHeading :title="column.title" :kind="column.kind" />
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(row, index) in sorted"
          :key="rowKey?.(row) ?? index"
          :class="[rowClass?.(row), { selectable: rowKey, selected: rowKey && rowKey(row) === selected }]"
          :tabindex="rowKey && (index === focusIndex ? 0 : -1)"
          :aria-current="rowKey && rowKey(row) === selected"
          @click="select(row)"
          @dblclick="emit('open', row)"
          @keydown.enter.self="(select(row), emit('open', row))"
          @keydown.down.self.prevent="step($event, index + 1)"
          @keydown.up.self.prevent="step($event, index - 1)"
        >
          <td v-for="(column, place) in columns" :key="keyOf(column)" :class="{ figure: column.kind }">
            <slot :name="keyOf(column)" :row :text="texts[place]![index]!">{{ texts[place]![index] }}</slot>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  min-height: 0;
}

th button {
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: inherit;
  cursor: pointer;
}

th[aria-sort] {
  color: var(--text);
}

th[aria-sort='ascending'] button::after {
  content: '\a0↑';
}

th[aria-sort='descending'] button::after {
  content: '\a0↓';
}

td {
  max-width: 340px;
  overflow: hidden;
  text-overflow: ellipsis;
}

.selectable {
  scroll-margin-top: 40px;
  cursor: pointer;
}

.selectable:hover {
  background: var(--hover);
}
</style>
