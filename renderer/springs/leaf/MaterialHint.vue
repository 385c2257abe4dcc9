<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { material } = defineProps<{ material?: Material }>();
const modulus = defineModel<number>({ required: true });

const units = useUnits();
const other = computed(() => {
  const value = material?.modulus?.value;
  return value !== undefined && Math.abs(value / modulus.value - 1) > 1e-6 ? value : undefined;
});
</script>

<template>
  <p v-if="other" class="row muted small">
    <span class="grow">{{ material!.name }} has a modulus of {{ units.formatInput(other, 'modulus') }}.</span>
    <ElButton text type="primary" size="small" @click="modulus = other">Use it</ElButton>
  </p>
  <p v-else-if="!material?.yieldStrength" class="muted small">
    {{ material ? `${material.name} has no yield strength` : 'The spring has no material' }}, so stress is not checked
    against yield.
  </p>
</template>
