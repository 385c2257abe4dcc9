<script setup lang="ts" generic="Row">
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import QuantityInput from '#renderer/components/fields/QuantityInput.vue';
import SelectInput from '#renderer/components/fields/SelectInput.vue';
import TextInput from '#renderer/components/fields/TextInput.vue';

const { column } = defineProps<{ column: EditColumn<Row>; lazy?: boolean }>();
const emit = defineEmits<{ fault: [reason: string | undefined] }>();
const value = defineModel<unknown>();
</script>

<template>
  <QuantityInput
    v-if="column.kind"
    :model-value="typeof value === 'number' ? value : undefined"
    :kind="column.kind"
    :optional="column.optional"
    :placeholder="column.placeholder"
    :lazy
    @update:model-value="value = $event"
    @fault="emit('fault', $event)"
  />
  <SelectInput
    v-else-if="column.options"
    v-model="value"
    :options="
      column.optional ? [{ value: undefined, label: column.placeholder ?? '' }, ...column.options] : column.options
    "
  />
  <input v-else-if="column.checkbox" v-model="value" type="checkbox" />
  <TextInput v-else v-model="value as string" :optional="column.optional" :placeholder="column.placeholder" :lazy />
</template>
