<script setup lang="ts">
import { computed } from 'vue';
import { bridgeNames } from '#app/gauges/bridge-types.ts';
import { calibrationNames, type Calibration, type MeasuredKind } from '#app/gauges/calibration-settings.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { usePart } from '#renderer/composables/document.ts';
import { calibrationFields, methodHints, type CalibrationField } from './calibration-fields.ts';

type Method = Calibration['method'];
/** A calibration while it is being filled in. */
type Form = { method: Method; reversed: boolean; bridge?: string; zero?: string; readingUnit?: string } & Record<
  string,
  unknown
>;

const { kind, path } = defineProps<{
  kind: MeasuredKind;
  /** Of the calibration, in the open document. */ path: FieldPath;
}>();

const optionsOf = <Value extends string>(names: Record<Value, string>): { value: Value; label: string }[] =>
  (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));
const methods = optionsOf(calibrationNames).filter(
  ({ value }) => kind === 'strain' || !['bridge', 'shunt'].includes(value),
);
const zeroLevels = optionsOf({ lower: 'Lower level', middle: 'Middle', upper: 'Upper level' });

const { draft, valid, errors, remove } = usePart<Form>(() => path, {
  blank: () => ({ method: 'unit', reversed: false }),
});

function change(form: Form): void {
  if (form.method === 'unit' && !form.reversed && (form.gain ?? 1) === 1) remove();
  else draft.value = form;
}

/** A new method starts empty, since a made-up figure would give a wrong stress without a word. */
function chooseMethod(method: Method): void {
  const choices = { bridge: { bridge: 'quarter' }, shunt: { bridge: 'quarter' }, 'square-wave': { zero: 'lower' } };
  change({ method, reversed: false, ...choices[method as keyof typeof choices] });
}

const figureOf = (key: string): number | undefined => draft.value[key] as number | undefined;
/** A figure that is still to be typed is no mistake yet. */
const errorOf = ({ key, empty }: CalibrationField): string | undefined =>
  empty || figureOf(key) !== undefined ? errors.value[key] : undefined;
const isIncomplete = computed(() => Object.keys(errors.value).length > 0);
const inUse = computed(() => calibrationNames[(valid.value as Form | undefined)?.method ?? 'unit']);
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
      @update:model-value="change({ ...draft, [field.key]: $event })"
    />
    <TextField
      v-if="draft.method === 'shunt' || draft.method === 'two-point'"
      v-model="draft.readingUnit"
      optional
      lazy
      label="Unit of the readings"
      placeholder="the channel's"
      :error="errors.readingUnit"
    />
    <SelectField v-if="draft.zero" v-model="draft.zero" label="Zero is at" :options="zeroLevels" />
    <CheckField
      :model-value="draft.reversed"
      label="Reverse the polarity"
      @update:model-value="change({ ...draft, reversed: Boolean($event) })"
    />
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
