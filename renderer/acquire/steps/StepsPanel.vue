<script setup lang="ts">
import { onKeyStroke } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, reactive, ref, shallowRef, useTemplateRef } from 'vue';
import { RouterLink } from 'vue-router';
import { isMeasured, stepRequestSchema, type StepRequest } from '#app/acquisition/static-steps.ts';
import type { Run } from '#app/campaign/run.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action, takeTyped } from '#renderer/composables/action.ts';
import { showErrorUntil } from '#renderer/composables/notices.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const session = useSession();
const fields = useTemplateRef('fields');
const request = reactive<StepRequest>({ averageOver: 1 });
const name = ref('Static');
const reading = ref(false);
const saved = shallowRef<{ testId: string; run: Run }>();
const errors = computed(() => fieldErrors(stepRequestSchema, { ...request }));
const measures = (role: 'load' | 'displacement'): boolean => isMeasured(role, session.setup, session.channels);
const canRead = computed(() => !reading.value && session.test !== undefined && session.channels.length > 0);

/** The load is emptied at once, so that the next can be typed, and no step is read with the last one's. */
async function read(): Promise<void> {
  if (reading.value)
    return showErrorUntil('acquisition.readStep', 'The last step was still being read. Read this one again.');
  if (!canRead.value || !(await takeTyped({ form: fields })) || reading.value) return;
  const taken = { ...request };
  [reading.value, saved.value, request.load, request.displacement] = [true, undefined, undefined, undefined];
  try {
    await call('acquisition.readStep', taken);
  } catch (error) {
    request.load ??= taken.load;
    request.displacement ??= taken.displacement;
    throw error;
  } finally {
    reading.value = false;
  }
}

const finish = action(async () => {
  saved.value = await call('acquisition.finishSteps', { name: name.value });
});

onKeyStroke('F2', read);
</script>

<template>
  <div class="stack steps">
    <p v-if="!session.test" class="muted small">Choose the test that the steps belong to.</p>
    <div ref="fields" class="stack fields" @keydown.enter="read">
      <p v-if="measures('load')" class="muted small">
        The load is read from channel {{ session.setup.load?.channel }}.
      </p>
      <QuantityField v-else v-model="request.load" label="Load" kind="force" optional />
      <QuantityField
        v-if="!measures('displacement')"
        v-model="request.displacement"
        label="Deflection"
        kind="length"
        optional
        placeholder="not noted"
      />
      <QuantityField v-model="request.averageOver" label="Average over" kind="time" :error="errors.averageOver" />
    </div>
    <ElButton type="primary" :disabled="!canRead" @click="read">{{
      reading ? 'Reading…' : 'Read a step (F2)'
    }}</ElButton>
    <template v-if="session.steps">
      <TextField v-model="name" label="Static run name" :error="name.trim() ? undefined : 'a name is needed'" />
      <ElButton :disabled="reading || !name.trim()" @click="finish">Save the steps as a run</ElButton>
    </template>
    <p v-else-if="saved" class="small" role="status">
      Saved “{{ saved.run.name }}”.
      <RouterLink :to="`/tests/${saved.testId}/map?run=${saved.run.id}`">Open the run</RouterLink>
    </p>
    <p v-else class="muted small">
      Zero the unloaded spring first. Then read a step at each load, going up and coming down.
    </p>
  </div>
</template>

<style scoped>
.steps {
  padding: 10px;
}

.steps,
.fields {
  gap: 6px;
}
</style>
