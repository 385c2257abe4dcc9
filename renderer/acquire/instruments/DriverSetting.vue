<script setup lang="ts">
import { computed } from 'vue';
import type { SettingField } from '#app/acquisition/driver.ts';
import { registerTypes, type Register } from '#app/acquisition/drivers/modbus-registers.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';

const { field, errors } = defineProps<{ field: SettingField; errors: FieldErrors }>();
const value = defineModel<unknown>();

const registerColumns: EditColumn<Register>[] = [
  { key: 'name', title: 'Name' },
  { key: 'address', title: 'Address', kind: 'number' },
  { key: 'type', title: 'Type', width: 84, options: registerTypes.map((type) => ({ value: type, label: type })) },
  { key: 'scale', title: 'Scale', kind: 'number', hint: 'Multiplies the value: 0.01 for two decimals' },
  { key: 'unit', title: 'Unit' },
  {
    key: 'signBit',
    title: 'Sign bit',
    kind: 'number',
    optional: true,
    hint: 'The status bit that makes a magnitude negative',
  },
];

function newRegister(rows: readonly Register[]): Register {
  const { address = -2, type = 'int16', scale = 1, unit = '' } = rows.at(-1) ?? {};
  return {
    name: `CH${rows.length + 1}`,
    address: address + (type.endsWith('16') && rows.length > 0 ? 1 : 2),
    type,
    scale,
    unit,
  };
}

const common = computed(() => ({ label: field.label, error: errors[`settings.${field.key}`] }));
</script>

<template>
  <div>
    <TextField v-if="field.type === 'text'" v-model="value as string" v-bind="common" />
    <CheckField v-else-if="field.type === 'switch'" v-model="value as boolean" :label="field.label" />
    <SelectField v-else-if="field.type === 'choice'" v-model="value" v-bind="common" :options="field.options" />
    <QuantityField
      v-else-if="field.type === 'quantity'"
      v-model="value as number"
      v-bind="common"
      :kind="field.kind"
      optional
    />
    <EditTable
      v-else
      v-model="value as Register[]"
      noun="register"
      :columns="registerColumns"
      :new-row="newRegister"
      :errors
      :path="`settings.${field.key}`"
    />
    <p v-if="field.help" class="help muted small" :class="{ beside: field.type !== 'registers' }">{{ field.help }}</p>
  </div>
</template>

<style scoped>
.help {
  margin: 2px 0;
  line-height: 1.25;
}

.beside {
  width: var(--field-width);
  margin-left: auto;
}
</style>
