<script setup lang="ts" generic="Row extends object">
import { Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, reactive, useTemplateRef } from 'vue';
import { errorsUnder, type FieldErrors } from '#app/errors/parse-input.ts';
import { clipboardCells, pasteRows, type EditColumn, type Paste } from '#app/presentation/paste-rows.ts';
import { type Column, columnTexts, type Tone } from '#app/presentation/table.ts';
import IconButton from '#renderer/components/IconButton.vue';
import { dropTyped } from '#renderer/composables/action.ts';
import { goToField } from '#renderer/composables/entry.ts';
import { useAttempts } from '#renderer/composables/notices.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ColumnHeading from './ColumnHeading.vue';
import EditCell from './EditCell.vue';
import { useRowsShown } from './rows-shown.ts';
import { showSelectedRow } from './show-selected.ts';

/** How one cell differs from its column. `otherwise` is the value that holds while nothing is typed. */
export interface CellLook {
  tone?: Tone | undefined;
  otherwise?: string;
}

const {
  columns,
  noun,
  newRow,
  errors = {},
  path,
  numbered,
  pasted,
  results = [],
} = defineProps<{
  /** What a row is, in lower case: `leaf`. A cell's accessible name is like `Width, leaf 2`. */
  noun: string;
  columns: readonly EditColumn<Row>[];
  /** Figures that are shown after the columns, and cannot be edited. */
  results?: readonly Column<Row>[];
  newRow: (rows: readonly Row[]) => Row;
  errors?: FieldErrors;
  /** Where the rows are within `errors`, such as `leaves`. */
  path?: string;
  numbered?: boolean;
  /** Nothing follows the keystrokes. */
  lazy?: boolean;
  lookOf?: (row: Row, key: string) => CellLook;
  /** The rows after a paste, for a table with rules of its own. Undefined changes nothing. */
  pasted?: (paste: Paste<Row>) => Promise<Row[] | undefined>;
}>();
const rows = defineModel<Row[]>({ required: true });
/** The index of the row that last had the focus. */
const selected = defineModel<number | undefined>('selected');
defineSlots<{
  tick?(cell: { row: Row }): unknown;
  extra?(cell: { row: Row; index: number }): unknown;
  heading?(cell: { column: EditColumn<Row> }): unknown;
  actions?(): unknown;
}>();

const MOST_FAULTS = 3;
const units = useUnits();
const attempt = useAttempts();
const body = useTemplateRef('body');
const foot = useTemplateRef('foot');
const shown = useRowsShown(() => rows.value.length, selected.value);
showSelectedRow(useTemplateRef('frame'));
const unreadable = reactive<Record<string, string | undefined>>({});

const resultTexts = computed(() => results.map((column) => columnTexts(column, rows.value, units.value)));
const ownErrors = computed(() => Object.entries(errorsUnder(errors, path ?? '')));

/** By `row.key`, `row`, or nothing for the table as a whole. */
const faults = computed(
  () =>
    new Map([...ownErrors.value, ...Object.entries(unreadable).filter(([, reason]) => reason)] as [string, string][]),
);

const faultLines = computed(() =>
  [...faults.value].slice(0, MOST_FAULTS).map(([place, reason]) => {
    const [row, key] = place.split('.');
    const where = [
      row && `${numbered ? noun : 'row'} ${Number(row) + 1}`,
      columns.find((column) => column.key === key)?.title,
    ];
    return [where.filter(Boolean).join(', '), reason].filter(Boolean).join(': ');
  }),
);

function focusCell(row: number, column: number): void {
  goToField(body.value?.rows[row]?.querySelectorAll<HTMLElement>('.cell > *')[column]);
}

function moveDown(event: KeyboardEvent, row: number, column: number): void {
  const by = ({ ArrowDown: 1, ArrowUp: -1, Enter: 1 } as Record<string, number>)[event.key];
  if (!by || event.isComposing || event.target instanceof HTMLSelectElement) return;
  event.preventDefault();
  focusCell(body.value?.rows[row + by] ? row + by : row, column);
}

async function add(): Promise<void> {
  const index = rows.value.length;
  rows.value = [...rows.value, newRow(rows.value)];
  await nextTick();
  focusCell(index, 0);
}

/** As the table shows it: by its number, or else by the name in its first cell. */
function nameOf(index: number): string {
  const first = rows.value[index]![columns[0]!.key];
  if (numbered) return `${noun} ${index + 1}`;
  return first && typeof first === 'string' ? `${noun} ${first}` : `row ${index + 1}`;
}

function remove(index: number): void {
  const isLast = index === rows.value.length - 1;
  const [before, name] = [rows.value, nameOf(index)];
  rows.value = rows.value.toSpliced(index, 1);
  selected.value = undefined;
  // The last row takes its button, and so the focus, with it.
  if (isLast) foot.value?.querySelector('button')?.focus();
  showEdit(`Deleted ${name}`, () => (rows.value = rows.value.toSpliced(index, 0, before[index]!)));
}

function paste(event: ClipboardEvent, row: number, column: number): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (clipboardCells(text).flat().length < 2) return;
  event.preventDefault();
  // What was being typed in the cell would otherwise cover the pasted value.
  dropTyped();
  void attempt(async () => {
    await nextTick();
    const request = { text, at: { row, column }, rows: rows.value, columns, newRow };
    const after = pasted ? await pasted(request) : pasteRows(request, units.value);
    if (!after) return;
    rows.value = after;
    showEdit('Pasted', () => (rows.value = request.rows));
  });
}
</script>

<template>
  <div class="edit-table" @paste="paste($event, rows.length, 0)">
    <div ref="frame" class="scroll">
      <table class="table" :aria-label="`Table of each ${noun}`">
        <thead>
          <tr>
            <th v-if="$slots.tick" class="fitted"><span class="visually-hidden">Ticked</span></th>
            <th v-if="numbered" class="fitted">No.</th>
            <th
              v-for="column in columns"
              :key="column.key"
              :class="{ figure: column.kind }"
              :title="column.hint"
              :style="column.width ? { width: `${column.width}px`, minWidth: `${column.width}px` } : undefined"
            >
              <ColumnHeading :title="column.title" :kind="column.kind" />
              <slot name="heading" :column />
            </th>
            <th v-for="{ title, kind, hint } in results" :key="title" class="figure" :title="hint">
              <ColumnHeading :title :kind />
            </th>
            <th class="fitted"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody ref="body">
          <tr
            v-for="(row, index) in rows.slice(0, shown)"
            :key="index"
            :class="{ selected: index === selected }"
            @focusin="selected = index"
          >
            <td v-if="$slots.tick"><slot name="tick" :row /></td>
            <td v-if="numbered" class="muted">{{ index + 1 }}</td>
            <td
              v-for="(column, place) in columns"
              :key="column.key"
              class="cell"
              :class="lookOf && ['judged', lookOf(row, column.key).tone]"
              @paste.stop="paste($event, index, place)"
              @keydown="moveDown($event, index, place)"
            >
              <EditCell
                :column="lookOf ? { ...column, placeholder: lookOf(row, column.key).otherwise } : column"
                :lazy
                :model-value="row[column.key]"
                :aria-label="`${column.title}, ${noun} ${index + 1}`"
                :aria-invalid="faults.has(`${index}.${column.key}`)"
                :title="faults.get(`${index}.${column.key}`)"
                @update:model-value="rows = rows.with(index, { ...row, [column.key]: $event })"
                @fault="unreadable[`${index}.${column.key}`] = $event"
              />
            </td>
            <td v-for="(texts, place) in resultTexts" :key="place" class="figure">{{ texts[index] }}</td>
            <td class="actions">
              <slot name="extra" :row :index />
              <IconButton :icon="Trash2" :label="`Delete ${noun} ${index + 1}`" @click="remove(index)" />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-for="line in faultLines" :key="line" class="fault" role="alert">{{ line }}</p>
    <div ref="foot" class="row foot">
      <ElButton text type="primary" data-repeats @click="add"><Plus />Add {{ noun }}</ElButton>
      <slot name="actions" />
      <span v-if="ownErrors.length > 0" class="grow danger small ellipsis hint">Not saved until it is corrected</span>
      <span v-else class="grow muted small ellipsis hint" tabindex="-1">Rows paste from Excel</span>
    </div>
  </div>
</template>

<style scoped>
.edit-table {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.fitted {
  width: 1px;
}

.table .cell {
  padding: 0;
  border-right: 1px solid var(--line);
}

.cell :deep(.control) {
  display: block;
  min-width: 48px;
  height: 25px;
  border-radius: 0;
  scroll-margin-top: 40px;
}

.cell :deep(.control:not([aria-invalid='true'])) {
  border-color: transparent;
  background: none;
}

.table tr .judged:is(.danger, .warning) {
  background: var(--tone-soft);
  color: var(--tone);
}

.judged :deep(.control),
.judged :deep(.control::placeholder) {
  color: inherit;
}

.judged :deep(.control:placeholder-shown) {
  font-style: italic;
}

.cell :deep(option) {
  background: var(--surface);
}

.cell :deep([type='checkbox']) {
  display: block;
  margin: auto;
}

.table .actions {
  padding: 0 2px;
  text-align: right;
}

.fault {
  padding: 4px 8px 0;
}

.fault::first-letter {
  text-transform: uppercase;
}

.foot {
  flex: none;
  padding: 3px 8px 3px 0;
}

.hint {
  text-align: right;
}
</style>
