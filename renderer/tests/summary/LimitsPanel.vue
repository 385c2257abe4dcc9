<script setup lang="ts">
import type { Limits } from '#app/analysis/test.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Kind } from '#app/units/kinds.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';

defineProps<{ errors: FieldErrors }>();
const limits = defineModel<Limits>({ required: true });

const fields: { key: keyof Limits; label: string; kind: Kind; hint: string }[] = [
  { key: 'maxStress', label: 'Greatest total stress', kind: 'stress', hint: 'At any gauge in any run, of either sign' },
  {
    key: 'minLifeDistance',
    label: 'Least life',
    kind: 'distance',
    hint: 'Of the duty cycle, or else of each run with a distance',
  },
  { key: 'minLifeRepeats', label: 'Least life in repeats', kind: 'number', hint: 'Passes of each road or bench run' },
  { key: 'minRate', label: 'Least rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  { key: 'maxRate', label: 'Greatest rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  { key: 'maxModelError', label: 'Greatest model error', kind: 'percent', hint: 'The RMS error of each static run' },
];
</script>

<template>
  <PanelCard title="Limits">
    <QuantityField
      v-for="{ key, label, kind, hint } in fields"
      :key
      :model-value="limits[key]"
      :label
      :kind
      :hint
      :error="errors[`limits.${key}`]"
      optional
      lazy
      @update:model-value="limits = { ...limits, [key]: $event }"
    />
    <p class="muted small">Each limit is judged on its worst case. An empty one is not judged.</p>
  </PanelCard>
</template>
