<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { unusedName } from '#app/text/fields.ts';
import {
  type Batch,
  describeOutcome,
  fileProblems,
  findingsOf,
  isGenerated,
  outcomes,
  sharedText,
  toneOf,
  valueText,
} from '#app/views/batches/batches.ts';
import { rowErrors, typedColumns, type TypedRow, typedRows, withRows } from '#app/views/batches/edit-batch.ts';
import { type Quantity, toleranceText } from '#app/views/batches/quantities.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable, { type CellLook } from '#renderer/components/tables/EditTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { springId, batch, quantities, errors, taken } = defineProps<{
  springId: string;
  batch: Batch;
  quantities: Quantity[];
  errors: FieldErrors;
  /** The names of all batches. */
  taken: string[];
  isCertified: boolean;
}>();
const emit = defineEmits<{ renamed: [name: string] }>();
const specimens = defineModel<Specimen[]>({ required: true });

const units = useUnits();
const place = computed(() => ({ specimens: specimens.value, springId, batch: batch.name }));
const rows = computed({
  get: () => typedRows(place.value, quantities),
  set: (edited) => (specimens.value = withRows(place.value, edited, quantities)),
});
const judged = computed(() => new Map(batch.rows.map((row) => [row.specimen.id, row])));
const quantityOf = (key: string): Quantity | undefined => quantities.find((each) => each.key === key);
const newRow = (others: readonly TypedRow[]): TypedRow => ({
  id: crypto.randomUUID(),
  name: unusedName('Spring', others),
});

function lookOf({ id }: TypedRow, key: string): CellLook {
  const [row, quantity] = [judged.value.get(id), quantityOf(key)];
  if (!row || !quantity) return {};
  return { tone: toneOf(row, quantity), otherwise: valueText(row, quantity, units.value) };
}

function setForAll(changes: Partial<Specimen>): void {
  specimens.value = specimens.value.map((each) => (each.batch === batch.name ? { ...each, ...changes } : each));
}

const nameFault = ref<string>();
watch(
  () => batch.name,
  () => (nameFault.value = undefined),
);
function rename(name = ''): void {
  nameFault.value = name !== batch.name && taken.includes(name) ? 'another batch has this name' : undefined;
  if (nameFault.value) return;
  emit('renamed', name);
  setForAll({ batch: name });
}

const shared = { heat: 'Heat of steel', supplier: 'Supplier', treatment: 'Treatment' } as const;
const tones = { pass: 'good', fail: 'danger', incomplete: 'warning', 'no-limits': 'info' } as const;
</script>

<template>
  <div class="row fields">
    <TextField
      :model-value="batch.name"
      label="Batch"
      :hint="isCertified ? 'Its certificate has this name' : undefined"
      :disabled="isCertified"
      :error="nameFault"
      inline
      optional
      lazy
      @update:model-value="rename"
    />
    <TextField
      v-for="(label, key) in shared"
      :key
      :model-value="sharedText(batch, key)"
      :label
      :disabled="batch.rows.length === 0"
      inline
      lazy
      @update:model-value="setForAll({ [key]: $event })"
    />
    <span v-if="isGenerated(batch)" class="badge warning">Generated data</span>
  </div>
  <EditTable
    v-model="rows"
    class="grow"
    noun="spring"
    :columns="typedColumns(quantities)"
    :errors="rowErrors(place, errors, quantities)"
    :new-row
    :look-of
    lazy
  >
    <template #heading="{ column }">
      <div v-if="quantityOf(column.key)" class="unit">{{ toleranceText(quantityOf(column.key)!, units) }}</div>
    </template>
    <template #extra="{ row }">
      <span
        v-if="judged.has(row.id)"
        class="badge"
        :class="outcomes[judged.get(row.id)!.outcome].tone"
        :title="judged.get(row.id)!.specimen.inspection?.file?.name"
        >{{ outcomes[judged.get(row.id)!.outcome].name }}</span
      >
    </template>
  </EditTable>
  <NoticeBox
    v-if="batch.rows.length > 0"
    class="verdict scroll"
    tabindex="0"
    :tone="tones[batch.outcome]"
    :messages="[[describeOutcome(batch), ...findingsOf(batch, quantities)].join(' '), ...fileProblems(batch)]"
  />
  <NoticeBox
    v-else
    class="verdict"
    tone="info"
    messages="Drop the load-deflection files of the batch here, one for each spring. Or add springs, and type or paste their values."
  />
</template>

<style scoped>
.fields {
  flex: none;
  gap: 14px;
  padding: 0 10px 6px;
}

.fields :deep(input) {
  width: 135px;
}

.verdict {
  max-height: 84px;
  border-radius: 0;
}
</style>
