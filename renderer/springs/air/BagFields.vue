<script setup lang="ts" generic="Bag extends AirBag">
import { computed } from 'vue';
import { errorsUnder, type FieldErrors } from '#app/errors/parse-input.ts';
import type { AirBag } from '#app/springs/air/air-spring/schema.ts';
import { withAreaRate, withAreaTable } from '#app/springs/air/edits.ts';
import { areaColumns, bagInputs } from '#app/views/air/inputs.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { showEdit } from '#renderer/composables/undo.ts';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';

type AreaRow = AirBag['areaTable'][number];

const { errors, path } = defineProps<{
  errors: FieldErrors;
  /** The key of the air spring within the design that `errors` is about. */
  path?: string;
}>();
const bag = defineModel<Bag>({ required: true });

const sources = [
  { value: false, label: 'Area and rate' },
  { value: true, label: 'Measured table' },
];
const ownErrors = computed(() => errorsUnder(errors, path ?? ''));
const hasTable = computed(() => bag.value.areaTable.length > 0);

function chooseSource(isTable: boolean): void {
  bag.value = isTable ? withAreaTable(bag.value) : withAreaRate(bag.value);
  if (!isTable) showEdit('Removed the area table');
}

function setTable(areaTable: AreaRow[]): void {
  if (areaTable.length > 0) bag.value = { ...bag.value, areaTable };
  else chooseSource(false);
}

const nextRow = (rows: readonly AreaRow[]): AreaRow => ({ ...rows.at(-1)!, stroke: rows.at(-1)!.stroke + 0.01 });
</script>

<template>
  <SelectField
    label="Area over the stroke"
    :options="sources"
    :model-value="hasTable"
    @update:model-value="chooseSource"
  />
  <EditTable
    v-if="hasTable"
    :model-value="bag.areaTable"
    noun="area"
    :columns="areaColumns"
    :new-row="nextRow"
    :errors="ownErrors"
    path="areaTable"
    @update:model-value="setTable"
  />
  <DesignFields v-model="bag" :inputs="bagInputs(bag)" :errors="ownErrors" />
</template>
