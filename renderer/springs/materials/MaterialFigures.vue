<script setup lang="ts">
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material, SourcedFigure } from '#app/materials/material.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';

defineProps<{ errors: FieldErrors }>();
const material = defineModel<Material>({ required: true });

const figures = [
  { key: 'modulus', label: 'Modulus', kind: 'modulus' },
  { key: 'density', label: 'Density', kind: 'density' },
  { key: 'yieldStrength', label: 'Yield strength', kind: 'stress' },
  { key: 'tensileStrength', label: 'Tensile strength', kind: 'stress' },
] as const;

/** A figure stays, and is marked, for as long as either its value or its source does. */
function edit(key: (typeof figures)[number]['key'], change: Partial<SourcedFigure>): void {
  const figure = { source: '', ...material.value[key], ...change } as SourcedFigure;
  material.value[key] = figure.value === undefined && !figure.source ? undefined : figure;
}
</script>

<template>
  <PanelCard title="Figures" note="Each with its source">
    <TextField v-model="material.name" label="Name" stacked :error="errors.name" />
    <div v-for="{ key, label, kind } in figures" :key class="sourced">
      <QuantityField
        :label
        :kind
        stacked
        optional
        :model-value="material[key]?.value"
        :error="errors[`${key}.value`]"
        @update:model-value="edit(key, { value: $event })"
      />
      <TextField
        :label="`Source of the ${label.toLowerCase()}`"
        stacked
        :hint="material[key]?.source"
        :model-value="material[key]?.source"
        :error="errors[`${key}.source`]"
        @update:model-value="edit(key, { source: $event })"
      />
    </div>
    <TextField v-model="material.notes" label="Notes" stacked :lines="5" :error="errors.notes" />
  </PanelCard>
</template>

<style scoped>
.sourced {
  display: grid;
  grid-template-columns: 132px minmax(0, 1fr);
  gap: 8px;
}
</style>
