<script setup lang="ts">
import { computed } from 'vue';
import type { z } from 'zod';
import { bridgeNames } from '#app/gauges/bridge-types.ts';
import {
  calibrationNames,
  gaugeCalibrationSchema,
  transducerCalibrationSchemas,
  type Calibration,
  type MeasuredKind,
} from '#app/gauges/calibration-settings.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useDraft } from '#renderer/composables/draft.ts';
import { calibrationFields, methodHints, type CalibrationField } from './calibration-fields.ts';

type Method = Calibration['method'];
/** A calibration while it is being filled in. */
type Form = { method: Method; reversed: boolean; bridge?: string; zero?: string; readingUnit?: string } & Record<
  string,
  unknown
>;

const { kind } = defineProps<{ kind: MeasuredKind }>();
/** Changes only to a calibration that is complete. Key the editor by its channel. */
const calibration = defineModel<Calibration | undefined>();

const optionsOf = <Value extends string>(names: Record<Value, string>): { value: Value; label: string }[] =>
  (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));
const methods = optionsOf(calibrationNames).filter(
  ({ value }) => kind === 'strain' || !['bridge', 'shunt'].includes(value),
);
const zeroLevels = optionsOf({ lower: 'Lower level', middle: 'Middle', upper: 'Upper level' });

const schema = kind === 'strain' ? gaugeCalibrationSchema : transducerCalibrationSchemas[kind];
const { draft, errors } = useDraft<Form>(
  () => calibration.value ?? { method: 'unit', reversed: false, gain: 1 },
  schema as z.ZodType<Form>,
  (form) => {
    const isPlain = form.method === 'unit' && !form.reversed && form.gain === 1;
    calibration.value = isPlain ? undefined : (form as Calibration);
  },
);

/** A new method starts empty, since a made-up figure would give a wrong stress without a word. */
function chooseMethod(method: Method): void {
  const choices = { bridge: { bridge: 'quarter' }, shunt: { bridge: 'quarter' }, 'square-wave': { zero: 'lower' } };
  draft.value = { method, reversed: false, ...choices[method as keyof typeof choices] };
}

const figureOf = (key: string): number | undefined => draft.value[key] as number | undefined;
/** A figure that is still to be typed is no mistake yet. */
const errorOf = ({ key, empty }: CalibrationField): string | undefined =>
  empty || figureOf(key) !== undefined ? errors.value[key] : undefined;
const isIncomplete = computed(() => Object.keys(errors.value).length > 0);
const inUse = computed(() => calibrationNames[calibration.value?.method ?? 'unit']);
</script>

<template>
  <div class="calibration">
    <SelectField label="Method" :options="methods" :model-value="draft.method" @update:model-value="chooseMethod" />
    <p class="muted small">{{ methodHints[draft.method] }}</p>
    <SelectField
      v-if="draft.bridge"
      v-model="draft.bridge"
      class="wide"
      label="Wiring"
      :options="optionsOf(bridgeNames)"
    />
    <QuantityField
      v-for="field in calibrationFields(draft.method, kind, draft.bridge)"
      :key="draft.method + field.key"
      :model-value="figureOf(field.key)"
      :label="field.label"
      :kind="field.kind"
      :hint="field.hint"
      :placeholder="field.empty ?? 'needed'"
      :error="errorOf(field)"
      optional
      lazy
      @update:model-value="draft[field.key] = $event"
    />
    <TextField
      v-if="draft.method === 'shunt' || draft.method === 'two-point'"
      :model-value="draft.readingUnit"
      label="Unit of the readings"
      placeholder="the channel's"
      :error="errors.readingUnit"
      @update:model-value="draft.readingUnit = $event || undefined"
    />
    <SelectField v-if="draft.zero" v-model="draft.zero" label="Zero is at" :options="zeroLevels" />
    <CheckField v-model="draft.reversed" label="Reverse the polarity" />
    <NoticeBox v-if="isIncomplete" :messages="`Not applied until it is complete. In use: ${inUse.toLowerCase()}.`" />
    <slot v-else name="complete" />
  </div>
</template>

<style scoped>
.calibration {
  display: grid;
  gap: 4px;
}

.wide {
  --field-width: 220px;
}
</style>
