<script setup lang="ts">
import { call } from '#renderer/host/api.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';

const { testId } = defineProps<{ testId: string }>();

async function take(springId: string | undefined): Promise<void> {
  if (springId) await call('tests.refreshSpring', { id: testId, springId });
}
</script>

<template>
  <SpringPicker
    label="Spring that was tested"
    hint="It brings the stress map and the model, and its own modulus"
    stacked
    optional
    :model-value="undefined"
    @update:model-value="take"
  />
</template>
