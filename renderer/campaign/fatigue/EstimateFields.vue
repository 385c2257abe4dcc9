<script setup lang="ts">
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { CurveEstimate } from '#app/fatigue/settings.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';

const { errors } = defineProps<{ errors: FieldErrors }>();
const estimate = defineModel<CurveEstimate>({ required: true });

/** The strength and the hardness stand for each other, so entering one clears the other. */
function field(key: keyof CurveEstimate, clears?: keyof CurveEstimate): object {
  return {
    modelValue: estimate.value[key],
    error: errors[`estimate.${key}`],
    'onUpdate:modelValue': (value: number | undefined) =>
      (estimate.value = {
        ...estimate.value,
        ...(clears && value !== undefined && { [clears]: undefined }),
        [key]: value,
      }),
  };
}
</script>

<template>
  <QuantityField
    v-bind="field('tensileStrength', 'vickers')"
    optional
    label="From strength"
    kind="stress"
    hint="The tensile strength"
  />
  <QuantityField v-bind="field('vickers', 'tensileStrength')" optional label="Or hardness HV" kind="number" />
  <QuantityField v-bind="field('roughness')" label="Roughness Rz" kind="microLength" hint="200 µm suits rolled bar" />
  <QuantityField v-bind="field('thickness')" label="Leaf thickness" kind="length" />
  <QuantityField
    v-bind="field('surfaceFactor')"
    label="Surface factor"
    kind="number"
    hint="The gain from peening, by your own tests"
  />
  <QuantityField v-bind="field('cycles')" label="At cycles" kind="cycles" hint="The curve's knee" />
  <QuantityField v-bind="field('slope')" label="Slope" kind="number" />
  <template v-if="estimate.survival">
    <QuantityField v-bind="field('survival')" optional label="Survival" kind="percent" />
    <QuantityField
      v-bind="field('logLifeDeviation')"
      optional
      label="Its scatter"
      kind="number"
      hint="The standard deviation of log₁₀ life"
    />
  </template>
</template>
