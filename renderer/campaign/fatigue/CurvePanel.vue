<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { Test } from '#app/campaign/test.ts';
import { fatigueSettingsSchema, type FatigueSettings, type SnCurve } from '#app/fatigue/settings.ts';
import type { Material } from '#app/materials/material.ts';
import { meanStressRuleNames, minerRuleNames, residueRuleNames } from '#app/views/fatigue/describe-settings.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { useDraft } from '#renderer/composables/draft.ts';
import { useEditUndo } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';

const test = defineModel<Test>({ required: true });
const showUndo = useEditUndo();

const curveKeys = ['amplitude', 'cycles', 'slope', 'mean', 'survival', 'confidence'] as const;
const optionsOf = <Rule extends string>(names: Record<Rule, string>): { value: Rule; label: string }[] =>
  (Object.keys(names) as Rule[]).map((value) => ({ value, label: names[value] }));

/** There is no default curve: its amplitude and slope are the user's to give. */
function unfinishedSettings(): FatigueSettings {
  const tensileStrength = test.value.material?.tensileStrength?.value;
  const meanStress = tensileStrength ? 'goodman' : 'none';
  const curve = { cycles: 1e6, mean: 0 } as SnCurve;
  return { curve, miner: 'elementary', meanStress, tensileStrength, residue: 'half', gate: 0 };
}

const { draft, errors } = useDraft(
  () => test.value.fatigue ?? unfinishedSettings(),
  fatigueSettingsSchema,
  (fatigue) => (test.value = { ...test.value, fatigue }),
);
const touched = ref(false);
const errorAt = (path: string): string | undefined =>
  test.value.fatigue || touched.value ? errors.value[path] : undefined;

const { data: materials } = useQuery('materials.list', () => undefined, { tables: ['materials'] });
const isOwn = ({ id }: Material): boolean => id === test.value.material?.id;
const stored = computed(() =>
  (materials.value ?? [])
    .toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
    .flatMap((material) => material.snCurves.map((curve) => ({ material, curve }))),
);
const chosen = computed(() =>
  stored.value.findIndex(({ curve }) =>
    (['name', ...curveKeys] as const).every((key) => curve[key] === draft.value.curve[key]),
  ),
);
const curveOptions = computed(() => [
  { value: -1, label: (chosen.value < 0 && draft.value.curve.name) || 'Typed in' },
  ...stored.value.map(({ material, curve }, value) => ({
    value,
    label: isOwn(material) ? curve.name : `${material.name}: ${curve.name}`,
  })),
]);

/** A curve that has been changed is no longer the one that its name and source describe. */
function editCurve(changes: Partial<SnCurve>): void {
  const { name, source, ...figures } = draft.value.curve;
  draft.value.curve = { ...figures, ...changes };
  touched.value = true;
}

function chooseCurve(index: number): void {
  const choice = stored.value[index];
  if (!choice) return editCurve({});
  draft.value.curve = { ...choice.curve };
  draft.value.tensileStrength ??= choice.material.tensileStrength?.value;
}

function clear(): void {
  const { fatigue } = test.value;
  touched.value = false;
  test.value = { ...test.value, fatigue: undefined };
  showUndo('Removed the curve and rules', () => (test.value = { ...test.value, fatigue }));
}

const figure = (key: (typeof curveKeys)[number]): object => ({
  modelValue: draft.value.curve[key],
  error: errorAt(`curve.${key}`),
  'onUpdate:modelValue': (value: number) => value !== draft.value.curve[key] && editCurve({ [key]: value }),
});
</script>

<template>
  <PanelCard title="S-N curve" class="settings">
    <template #actions><ElButton v-if="test.fatigue" text @click="clear">Remove</ElButton></template>
    <SelectField
      :model-value="chosen"
      stacked
      label="Curve"
      :hint="draft.curve.source"
      :options="curveOptions"
      @update:model-value="chooseCurve"
    />
    <QuantityField v-bind="figure('amplitude')" label="Amplitude" kind="stress" hint="Half the range" />
    <QuantityField
      v-bind="figure('cycles')"
      label="At cycles"
      kind="cycles"
      hint="The curve's reference point, or knee"
    />
    <QuantityField
      v-bind="figure('slope')"
      label="Slope"
      kind="number"
      hint="Life goes as amplitude to the power −slope"
    />
    <QuantityField v-bind="figure('mean')" label="Measured at mean" kind="stress" />
    <QuantityField
      v-bind="figure('survival')"
      optional
      label="Survival"
      kind="percent"
      placeholder="Not stated"
      hint="The share of parts that outlives this curve"
    />
    <QuantityField
      v-if="draft.curve.survival"
      v-bind="figure('confidence')"
      optional
      label="Confidence"
      kind="percent"
      placeholder="Not stated"
    />
    <FieldGroup title="Damage">
      <SelectField
        v-model="draft.miner"
        stacked
        label="Miner's rule, below the knee"
        :options="optionsOf(minerRuleNames)"
      />
      <SelectField v-model="draft.meanStress" stacked label="Mean stress" :options="optionsOf(meanStressRuleNames)" />
      <QuantityField
        v-model="draft.tensileStrength"
        optional
        label="Tensile strength"
        kind="stress"
        :error="errors.tensileStrength"
      />
    </FieldGroup>
    <FieldGroup title="Counting">
      <SelectField v-model="draft.residue" class="wide" label="Residue" :options="optionsOf(residueRuleNames)" />
      <QuantityField
        v-model="draft.gate"
        label="Gate"
        kind="stress"
        hint="Smaller ranges are dropped"
        :error="errors.gate"
      />
    </FieldGroup>
    <NoticeBox
      v-if="test.fatigue && Object.keys(errors).length > 0"
      messages="The results keep the last valid settings."
    />
  </PanelCard>
</template>

<style scoped>
.settings {
  --field-width: 118px;
}

.wide {
  --field-width: 160px;
}
</style>
