<script setup lang="ts">
import { withSpring } from '#app/campaign/specified-test.ts';
import type { Test } from '#app/campaign/test.ts';
import { springTitle } from '#app/springs/spring.ts';
import { usePart } from '#renderer/composables/document.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';

const { draft: test } = usePart<Test>(() => []);

async function take(id: string | undefined): Promise<void> {
  const taken: Pick<Test, 'spring' | 'material'> = id === undefined ? {} : await call('springs.snapshot', { id });
  test.value = withSpring(test.value, taken);
  showEdit(
    taken.spring ? `The test now uses ${springTitle(taken.spring)} as it is today` : 'The test now has no spring',
  );
}
defineExpose({ take });
</script>

<template>
  <SpringPicker
    label="Spring that was tested"
    hint="It brings the stress map and the model, and its own modulus"
    stacked
    optional
    :model-value="test.spring?.id"
    :kept="test.spring"
    @update:model-value="take"
  />
</template>
