<script setup lang="ts" generic="Row">
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import QuantityInput from '#renderer/components/fields/QuantityInput.vue';

const { column } = defineProps<{ column: EditColumn<Row>; lazy?: boolean }>();
const emit = defineEmits<{ fault: [reason: string | undefined] }>();
const value = defineModel<unknown>();

function takeText(event: Event): void {
  const text = (event.target as HTMLInputElement).value;
  value.value = text || !column.optional ? text : undefined;
}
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
  <select v-else-if="column.options" v-model="value" class="control">
    <option v-if="column.optional" :value="undefined">{{ column.placeholder }}</option>
    <option v-for="(option, index) in column.options" :key="index" :value="option.value">{{ option.label }}</option>
  </select>
  <input v-else-if="column.checkbox" v-model="value" type="checkbox" />
  <input v-else class="control" autocomplete="off" :value :placeholder="column.placeholder" @input="takeText" />
</template>
