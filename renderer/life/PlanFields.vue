<script setup lang="ts">
import { computed, ref } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { usualPlan, type LifeStudy, type PlanSettings } from '#app/life/life-study.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';

const { errors } = defineProps<{ errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });

const plan = computed(() => study.value.plan ?? usualPlan);
const field = (key: keyof PlanSettings): object => ({
  modelValue: plan.value[key],
  error: errors[`plan.${key}`],
  'onUpdate:modelValue': (value: number | undefined) => (study.value.plan = { ...plan.value, [key]: value }),
});

const choices = [
  { value: 'cycles', label: 'The springs needed' },
  { value: 'specimens', label: 'The cycles needed' },
] as const;
const given = ref<'cycles' | 'specimens'>(plan.value.specimens === undefined ? 'cycles' : 'specimens');

function choose(choice: typeof given.value): void {
  given.value = choice;
  study.value.plan = { ...plan.value, specimens: undefined, cycles: undefined };
}
</script>

<template>
  <div class="stack grow scroll surface settings">
    <FieldGroup title="To be shown">
      <QuantityField
        v-model="study.requiredCycles"
        optional
        label="Required cycles"
        kind="cycles"
        :error="errors.requiredCycles"
      />
      <QuantityField
        v-bind="field('reliability')"
        label="Reliability"
        kind="percent"
        hint="The share that reaches the life"
      />
      <QuantityField
        v-bind="field('confidence')"
        label="Confidence, one-sided"
        kind="percent"
        hint="Weibayes uses it too"
      />
    </FieldGroup>
    <FieldGroup title="The test">
      <QuantityField
        v-model="study.shape"
        optional
        label="Weibull shape"
        kind="number"
        placeholder="Not known"
        hint="From earlier tests of such springs"
        :error="errors.shape"
      />
      <QuantityField v-bind="field('failures')" label="Failures allowed" kind="cycles" />
      <SelectField :model-value="given" label="Work out" :options="choices" @update:model-value="choose" />
      <QuantityField
        v-if="given === 'specimens'"
        v-bind="field('specimens')"
        optional
        label="Springs to test"
        kind="cycles"
      />
      <QuantityField
        v-else
        v-bind="field('cycles')"
        optional
        label="Cycles to run"
        kind="cycles"
        placeholder="The required life"
      />
    </FieldGroup>
  </div>
</template>

<style scoped>
.settings {
  --field-width: 190px;
  padding: 10px;
}
</style>
