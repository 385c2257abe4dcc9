<script setup lang="ts">
import { Circle } from '@lucide/vue';
import { useIntervalFn } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { capturePlanSchema } from '#app/acquisition/capture-plan.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { diskText, startNotices, stopFault } from '#app/views/acquisition/endurance-board.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { action } from '#renderer/composables/action.ts';
import { showErrorUntil } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import CaptureOutcome from '#renderer/acquire/capture/CaptureOutcome.vue';
import { useEnduranceForm } from './endurance-form.ts';
import EnduranceDialog from './EnduranceDialog.vue';
import { useSession } from '#renderer/acquire/session.ts';

const FORECAST_MS = 3000;

const session = useSession();
const endurance = useEnduranceForm();
const { form } = endurance;
const fields = useTemplateRef('fields');
const showsMore = ref(false);
const isConnected = computed(() => session.channels.length > 0);
const channels = computed(() => [
  { value: '', label: 'Choose a channel' },
  ...session.channels.map(({ name }) => ({ value: name, label: name })),
]);

const resumeId = ref('');
const resumed = computed(() => session.resumable?.find(({ recordingId }) => recordingId === resumeId.value));
const runs = computed(() => [
  { value: '', label: 'A new one' },
  ...(session.resumable ?? []).map(({ recordingId, name }) => ({ value: recordingId, label: `Resume ${name}` })),
]);

function choose(recordingId: string): void {
  resumeId.value = recordingId;
  if (resumed.value) endurance.takeOver(resumed.value);
}

watch(
  () => session.resumable?.find(({ interrupted }) => interrupted)?.recordingId,
  (recordingId) => recordingId && choose(recordingId),
  { immediate: true },
);

const plan = computed(() => ({
  name: form.name,
  duration: form.duration,
  endurance: endurance.plan,
  resume: resumed.value?.recordingId,
}));
const errors = computed(() => (isConnected.value ? fieldErrors(capturePlanSchema, plan.value) : {}));
const shownInline = ['name', 'endurance.cycleChannel', 'endurance.stopAfterCycles', 'endurance.stopOnRateDrop'];
const otherFaults = computed(() =>
  Object.entries(errors.value).flatMap(([key, fault]) => (shownInline.includes(key) ? [] : [`Under More: ${fault}.`])),
);

const isValid = computed(() => isConnected.value && Object.keys(errors.value).length === 0);

const soFar = useQuery(
  'acquisition.countSoFar',
  () => {
    const { cycleChannel, loadChannel, cycleRange } = isValid.value ? endurance.plan : (resumed.value?.plan ?? {});
    const counted = { cycleChannel, loadChannel, cycleRange };
    return { name: form.name.trim() || 'Endurance', resume: resumed.value?.recordingId, endurance: counted };
  },
  { tables: ['tests', 'settings'] },
);
const notices = computed(() => startNotices(soFar.data.value, endurance.plan, resumed.value, session.channels));

/** As text, so that the live values that the plan is made from do not ask the question again five times a second. */
const question = computed(() =>
  isValid.value
    ? JSON.stringify({ plan: endurance.plan, duration: form.duration, cycles: soFar.data.value?.cycles })
    : null,
);
const forecast = useQuery('acquisition.forecast', () =>
  question.value ? (JSON.parse(question.value) as never) : null,
);
useIntervalFn(() => forecast.pending.value || forecast.refresh(), FORECAST_MS);

const start = action(async () => {
  if (otherFaults.value.length > 0) return;
  const fault = stopFault(await call('acquisition.countSoFar', plan.value), endurance.plan);
  if (fault) return showErrorUntil('acquisition.record', fault);
  await call('acquisition.record', plan.value);
  await session.refresh();
}, fields);
</script>

<template>
  <div ref="fields" class="stack endurance">
    <CaptureOutcome v-if="session.live.outcome" :outcome="session.live.outcome" is-endurance />
    <SelectField
      v-if="runs.length > 1"
      label="Run"
      :options="runs"
      :model-value="resumed?.recordingId ?? ''"
      @update:model-value="choose"
    />
    <TextField v-if="!resumed" v-model="form.name" label="Run name" :error="errors.name" />
    <SelectField
      label="Count on"
      hint="Cycles are counted on this channel. The deflection is best."
      :options="channels"
      :error="errors['endurance.cycleChannel']"
      :model-value="endurance.plan.cycleChannel ?? ''"
      @update:model-value="(name) => (form.cycleChannel = name)"
    />
    <QuantityField
      v-model="form.stopAfterCycles"
      label="Stop at cycle"
      kind="cycles"
      optional
      placeholder="no limit"
      :error="errors['endurance.stopAfterCycles']"
    />
    <QuantityField
      v-model="form.stopOnRateDrop"
      label="Stop at rate drop"
      kind="percent"
      optional
      placeholder="no limit"
      hint="A crack lowers the spring rate. The test is judged by the same drop."
      :error="errors['endurance.stopOnRateDrop']"
    />
    <NoticeBox :messages="[...otherFaults, soFar.error.value ?? '']" tone="danger" />
    <NoticeBox
      :tone="notices.tone"
      :messages="soFar.pending.value && !soFar.data.value ? 'Counting…' : notices.lines"
    />
    <NoticeBox :messages="forecast.data.value?.warning" />
    <div class="row">
      <ElButton class="grow" type="primary" :disabled="!isConnected" @click="start">
        <Circle fill="currentColor" />{{ resumed ? 'Resume the test' : 'Start the test' }}
      </ElButton>
      <ElButton @click="showsMore = true">More…</ElButton>
    </div>
    <p v-if="forecast.data.value && !forecast.data.value.warning" class="small muted">
      Disk: {{ diskText(forecast.data.value) }}
    </p>
    <EnduranceDialog v-if="showsMore" :errors :resumes="Boolean(resumed)" @close="showsMore = false" />
  </div>
</template>

<style scoped>
.endurance {
  gap: 6px;
  padding: 10px;
}
</style>
