<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { springTypes } from '#app/springs/spring-types.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import type { Filters } from './catalogue-view.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';

defineProps<{ errors: FieldErrors }>();
const filters = defineModel<Filters>({ required: true });

const typeOptions = [{ value: '', label: 'All' }, ...springTypes.map(({ type, label }) => ({ value: type, label }))];
const type = computed({
  get: () => filters.value.types?.[0] ?? '',
  set: (chosen) => (filters.value.types = chosen ? [chosen] : undefined),
});
const filtering = computed(() => Object.values(filters.value).some((value) => (value ?? '') !== ''));
</script>

<template>
  <div class="row filters" role="search">
    <input
      v-model="filters.text"
      type="search"
      class="control grow"
      maxlength="200"
      aria-label="Search"
      title="Part number, name, vehicle or customer, tags and notes"
      placeholder="Search the catalogue"
    />
    <SelectField v-model="type" label="Type" inline :options="typeOptions" />
    <QuantityField v-model="filters.minRate" label="Rate from" kind="rate" inline optional :error="errors.minRate" />
    <QuantityField v-model="filters.maxRate" label="Rate to" kind="rate" inline optional :error="errors.maxRate" />
    <QuantityField v-model="filters.minSpan" label="Span from" kind="length" inline optional :error="errors.minSpan" />
    <QuantityField v-model="filters.maxSpan" label="Span to" kind="length" inline optional :error="errors.maxSpan" />
    <ElButton :disabled="!filtering" @click="filters = { text: '' }">Clear</ElButton>
  </div>
</template>

<style scoped>
.filters {
  gap: 12px;
}
</style>
