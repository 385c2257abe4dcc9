<script setup lang="ts">
import { Circle } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, useTemplateRef } from 'vue';
import { capturePlanSchema } from '#app/acquisition/capture-plan.ts';
import { runKindNames, runKinds } from '#app/campaign/run.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { call } from '#renderer/host/api.ts';
import CaptureOutcome from './CaptureOutcome.vue';
import { useRecordForm } from './record-form.ts';
import { useSession } from '#renderer/acquire/session.ts';

const kinds = runKinds.map((value) => ({ value, label: runKindNames[value] }));
const edges = [
  { value: 'rising', label: 'Rises to the level' },
  { value: 'falling', label: 'Falls to the level' },
] as const;

const session = useSession();
const { form } = useRecordForm();
const fields = useTemplateRef('fields');
const starts = computed(() => [
  { value: '', label: 'At once' },
  ...session.channels.map(({ name }) => ({ value: name, label: `When ${name}…` })),
]);
const watched = computed(() => session.channels.find(({ name }) => name === form.channel));
const plan = computed(() => {
  const { name, kind, duration, ...trigger } = form;
  return { name, kind, duration, trigger: watched.value && trigger };
});
const errors = computed(() => fieldErrors(capturePlanSchema, plan.value));

const record = action(async () => {
  await call('acquisition.record', plan.value);
  await session.refresh();
}, fields);
</script>

<template>
  <div ref="fields" class="stack record">
    <TextField v-model="form.name" label="Run name" :error="errors.name" />
    <SelectField v-model="form.kind" label="Kind" :options="kinds" />
    <SelectField
      label="Start"
      :options="starts"
      :model-value="watched?.name ?? ''"
      @update:model-value="(name) => (form.channel = name)"
    />
    <template v-if="watched">
      <SelectField v-model="form.edge" label="Trigger" :options="edges" />
      <QuantityField
        v-model="form.level"
        :label="watched.unit ? `Level (${watched.unit})` : 'Level'"
        kind="number"
        hint="As the Reading column shows it: in the channel’s own unit, from its zero."
      />
      <QuantityField v-model="form.preTrigger" label="Pre-trigger" kind="time" :error="errors['trigger.preTrigger']" />
    </template>
    <QuantityField
      v-model="form.duration"
      label="Stop after"
      kind="time"
      optional
      placeholder="by hand"
      :error="errors.duration"
    />
    <ElButton type="primary" :disabled="session.channels.length === 0" @click="record">
      <Circle fill="currentColor" />{{ watched ? 'Arm the trigger' : 'Start recording' }}
    </ElButton>
    <CaptureOutcome v-if="session.live.outcome" :outcome="session.live.outcome" />
  </div>
</template>

<style scoped>
.record {
  gap: 6px;
  padding: 10px;
}
</style>
