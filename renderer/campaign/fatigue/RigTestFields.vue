<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import type { Test } from '#app/campaign/test.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { useFatiguePlan } from './fatigue-plan.ts';

const test = defineModel<Test>({ required: true });
const { draft, errorAt, remove } = useFatiguePlan('bench', 'rig test', {});

const choices = [
  { value: 'stroke', label: 'The cycles needed' },
  { value: 'cycles', label: 'The stroke needed' },
] as const;
const given = ref<'stroke' | 'cycles'>(draft.value.cycles === undefined ? 'stroke' : 'cycles');

function give(value: number | undefined): void {
  draft.value = { preload: draft.value.preload, distance: draft.value.distance, [given.value]: value };
}
</script>

<template>
  <div class="stack fields">
    <SelectField v-model="given" label="Work out" :options="choices" />
    <QuantityField v-model="draft.preload" label="Preload" kind="force" :error="errorAt('preload')" />
    <QuantityField
      :key="given"
      :model-value="draft[given]"
      :label="given === 'stroke' ? 'Stroke ±' : 'Cycles'"
      :kind="given === 'stroke' ? 'length' : 'cycles'"
      :error="errorAt(given)"
      @update:model-value="give"
    />
    <QuantityField
      v-model="draft.distance"
      optional
      label="To stand for"
      kind="distance"
      placeholder="The whole life"
      :error="errorAt('distance')"
    />
    <div v-if="test.fatigue?.bench"><ElButton text @click="remove">Remove the rig test</ElButton></div>
  </div>
</template>

<style scoped>
.fields {
  --field-width: 170px;
  gap: 6px;
}
</style>
