<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import {
  readsGauges,
  runKindNames,
  runKinds,
  type RunSettings,
  type ZeroState,
  zeroStateOptions,
} from '#app/campaign/run.ts';
import { type Mapping, saysAnything, withOption } from '#app/import/mapping.ts';
import type { RunPlan } from '#app/import/plan-run.ts';
import { isKnownUnit } from '#app/units/title.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import UnitSuggestions from './UnitSuggestions.vue';

const { mapping, plan, remembered, awaited, makesGauges } = defineProps<{
  mapping: Mapping;
  plan: RunPlan;
  remembered?: Mapping;
  /** The set-ups that a repeated test waits for. */
  awaited: readonly RunSettings[];
  /** Whether free channels become gauges. */
  makesGauges: boolean;
}>();
const emit = defineEmits<{ change: [mapping: Mapping]; setUp: [planned: RunSettings | undefined] }>();
const name = defineModel<string>('name', { required: true });
const distance = defineModel<number | undefined>('distance');
const zeroState = defineModel<ZeroState | undefined>('zeroState');
const isZeroedOnFirst = defineModel<boolean>('isZeroedOnFirst');

const KINDS = runKinds.map((value) => ({ value, label: runKindNames[value] }));
const NOT_POSITIVE = 'must be above zero';

const suggestions = useId();
const rateError = ref<string>();
const ownRate = computed(() => plan.channels.find(({ sampleRate }) => sampleRate)?.sampleRate ?? 'Not in the file');
const lacksUnits = computed(() =>
  plan.channels.some(
    ({ use, fileUnit }) => !isKnownUnit(fileUnit) && (use.startsWith('gauge') || (makesGauges && use === 'unused')),
  ),
);
const planned = computed(() => awaited.find((run) => run.name === name.value));
const setUpOptions = computed(() => [
  { value: undefined, label: 'A new run' },
  ...awaited.map((run) => ({ value: run.name, label: run.name })),
]);

const reminder = computed(() => {
  if (!remembered || !saysAnything(remembered)) return undefined;
  const { options, gaugeUnit, channels } = remembered;
  const isScaled = options.sampleRate ?? gaugeUnit ?? channels.find(({ unit }) => unit);
  return `Set as for the last file like this one.${isScaled ? ' Check that its rate and units still hold.' : ''}`;
});

function setRate(rate: number | undefined): void {
  rateError.value = rate !== undefined && rate <= 0 ? NOT_POSITIVE : undefined;
  if (!rateError.value) emit('change', withOption(mapping, 'sampleRate', rate));
}
</script>

<template>
  <FieldGroup title="As the run">
    <SelectField
      v-if="awaited.length > 0"
      label="Set up as"
      hint="Takes the channels, calibration, zero and processing of that run of the last specimen"
      :options="setUpOptions"
      :model-value="planned?.name"
      @update:model-value="
        (chosen) =>
          emit(
            'setUp',
            awaited.find((run) => run.name === chosen),
          )
      "
    />
    <TextField
      label="Run name"
      :error="name.trim() ? undefined : 'a name is needed'"
      :model-value="name"
      @update:model-value="name = $event ?? ''"
    />
    <SelectField
      label="Kind"
      :options="KINDS"
      :disabled="Boolean(planned)"
      :model-value="plan.run.kind"
      @update:model-value="emit('change', { ...mapping, kind: $event })"
    />
    <QuantityField
      v-if="!['static', 'rest'].includes(plan.run.kind) || mapping.options.sampleRate"
      label="Sample rate"
      kind="frequency"
      optional
      lazy
      :placeholder="mapping.options.sampleRate ? undefined : ownRate"
      :error="rateError"
      :model-value="mapping.options.sampleRate"
      @update:model-value="setRate"
    />
    <QuantityField
      v-if="plan.run.kind === 'dynamic'"
      v-model="distance"
      label="Distance"
      kind="distance"
      optional
      :placeholder="plan.run.speed ? 'From the speed' : 'If known'"
      :error="(distance ?? 1) > 0 ? undefined : NOT_POSITIVE"
    />
    <SelectField
      v-if="readsGauges(plan.run.kind)"
      v-model="zeroState"
      label="Gauges zeroed on"
      :options="zeroStateOptions"
    />
    <CheckField v-if="plan.run.kind === 'static'" v-model="isZeroedOnFirst" label="The first reading is the zero" />
    <TextField
      v-if="lacksUnits"
      label="Gauge unit"
      hint="For every gauge whose unit is not in the file, or is not known"
      placeholder="such as µε"
      optional
      :list="suggestions"
      :model-value="mapping.gaugeUnit"
      @update:model-value="emit('change', { ...mapping, gaugeUnit: $event })"
    />
    <UnitSuggestions :id="suggestions" />
  </FieldGroup>
  <NoticeBox
    v-if="readsGauges(plan.run.kind) && !zeroState"
    messages="How were the gauges zeroed? Total stress and a Pass need the answer."
    tone="info"
  />
  <NoticeBox :messages="reminder" tone="info" />
  <NoticeBox :messages="plan.needs" tone="danger" />
  <NoticeBox :messages="plan.advice" />
</template>
