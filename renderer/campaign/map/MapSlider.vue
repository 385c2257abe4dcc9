<script setup lang="ts">
import { minIndex } from 'd3-array';
import { computed } from 'vue';
import type { Kind } from '#app/units/kinds.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { stops, step, kind } = defineProps<{
  label: string;
  kind: Kind;
  /** The values that the slider moves through. With `step`, only the first and the last. */
  stops: readonly number[];
  step?: number;
}>();
const value = defineModel<number>({ required: true });
const units = useUnits();

const lastNotch = computed(() => (step ? Math.round((stops.at(-1)! - stops[0]!) / step) : stops.length - 1));
const notch = computed({
  get: () =>
    step ? Math.round((value.value - stops[0]!) / step) : minIndex(stops, (stop) => Math.abs(stop - value.value)),
  set: (index) => (value.value = step ? stops[0]! + index * step : stops[index]!),
});
</script>

<template>
  <div class="row surface bar">
    <QuantityField :model-value="value" :label :kind inline lazy @update:model-value="value = $event ?? value" />
    <input
      v-model.number="notch"
      class="grow"
      type="range"
      min="0"
      :max="lastNotch"
      :aria-label="`${label} slider`"
      :aria-valuetext="units.format(value, kind)"
    />
    <span class="muted small">{{ units.format(stops.at(-1), kind) }}</span>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 12px;
  padding: 4px 12px;
}

input {
  accent-color: var(--accent);
}
</style>
