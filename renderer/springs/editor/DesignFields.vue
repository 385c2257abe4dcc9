<script setup lang="ts" generic="Key extends string, Design extends Partial<Record<Key, number>>">
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { DesignInput } from '#app/views/leaf/inputs.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';

defineProps<{ inputs: readonly DesignInput<Key>[]; errors: FieldErrors }>();
const design = defineModel<Design>({ required: true });
</script>

<template>
  <QuantityField
    v-for="{ key, label, kind, absent, hint } in inputs"
    :key
    :model-value="design[key]"
    :label
    :kind
    :hint
    :optional="absent !== undefined"
    :placeholder="absent"
    :error="errors[key]"
    @update:model-value="design = { ...design, [key]: $event }"
  />
</template>
