<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { Test } from '#app/campaign/test.ts';
import { curveEstimateSchema, type FatigueSettings, type SnCurve } from '#app/fatigue/settings.ts';
import type { Material } from '#app/materials/material.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import {
  estimateWarnings,
  meanStressRuleNames,
  minerRuleNames,
  residueRuleNames,
} from '#app/views/fatigue/describe-settings.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import EstimateFields from './EstimateFields.vue';

const test = defineModel<Test>({ required: true });
const emit = defineEmits<{ askStrainLife: [] }>();

const [TYPED, ESTIMATED] = [-1, -2];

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

const { draft, errors, remove } = usePart(() => ['fatigue'], { blank: unfinishedSettings });

const { data: materials } = useQuery('materials.list', () => undefined, { tables: ['materials'] });
const isOwn = ({ id }: Material): boolean => id === test.value.material?.id;
const stored = computed(() =>
  (materials.value ?? [])
    .toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
    .flatMap((material) => material.snCurves.map((curve) => ({ material, curve }))),
);
/** While an estimate is being entered, the draft has no curve. */
const curve = computed((): Partial<SnCurve> => (draft.value.estimate ? {} : draft.value.curve));
const chosen = computed(() =>
  draft.value.estimate
    ? ESTIMATED
    : stored.value.findIndex(({ curve }) =>
        (['name', ...curveKeys] as const).every((key) => curve[key] === draft.value.curve[key]),
      ),
);
const curveOptions = computed(() => [
  { value: TYPED, label: (chosen.value === TYPED && curve.value.name) || 'Typed in' },
  { value: ESTIMATED, label: 'Estimated from strength' },
  ...stored.value.map(({ material, curve }, value) => ({
    value,
    label: isOwn(material) ? curve.name : `${material.name}: ${curve.name}`,
  })),
]);

/** A curve that has been changed is no longer the one that its name and source describe. */
function editCurve(changes: Partial<SnCurve>): void {
  const { name, source, ...figures } = draft.value.curve;
  draft.value.curve = { ...figures, ...changes };
}

function startEstimate(): void {
  const { slope, cycles, roughness, surfaceFactor } = curveEstimateSchema.parse({ vickers: 400, thickness: 0.01 });
  const { tensileStrength } = draft.value;
  const thickness = packOf(test.value.spring)?.leaves[0]?.thickness;
  const estimate = { tensileStrength, thickness, roughness, surfaceFactor, slope, cycles };
  Object.assign(draft.value, { estimate, curve: undefined, meanStress: 'fkm' });
}

function chooseCurve(index: number): void {
  if (index === ESTIMATED) return startEstimate();
  if (draft.value.estimate) Object.assign(draft.value, { estimate: undefined, curve: unfinishedSettings().curve });
  const choice = stored.value[index];
  if (!choice) return editCurve({});
  draft.value.curve = { ...choice.curve };
  draft.value.tensileStrength ??= choice.material.tensileStrength?.value;
}

function clear(): void {
  remove();
  showEdit('Removed the curve and rules');
}

const figure = (key: (typeof curveKeys)[number]): object => ({
  modelValue: curve.value[key],
  error: errors.value[`curve.${key}`],
  'onUpdate:modelValue': (value: number) => value !== draft.value.curve[key] && editCurve({ [key]: value }),
});
</script>

<template>
  <PanelCard title="S-N curve" class="settings">
    <template #actions
      ><ElButton v-if="test.fatigue || Object.keys(errors).length > 0" text @click="clear">Remove</ElButton></template
    >
    <SelectField
      :model-value="chosen"
      stacked
      label="Curve"
      :hint="curve.source"
      :options="curveOptions"
      @update:model-value="chooseCurve"
    />
    <EstimateFields v-if="draft.estimate" v-model="draft.estimate" :errors />
    <template v-else>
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
        hint="The share of parts that last longer than this curve gives"
      />
      <QuantityField
        v-if="draft.curve.survival"
        v-bind="figure('confidence')"
        optional
        label="Confidence"
        kind="percent"
        placeholder="Not stated"
      />
    </template>
    <NoticeBox v-if="test.fatigue" :messages="estimateWarnings(test.fatigue)" />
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
        :placeholder="draft.estimate ? 'As above' : undefined"
        :error="errors.tensileStrength"
      />
      <QuantityField
        v-if="draft.meanStress === 'fkm'"
        v-model="draft.meanStressSensitivity"
        optional
        label="Sensitivity M"
        kind="number"
        placeholder="From strength"
        :error="errors.meanStressSensitivity"
      />
      <QuantityField
        v-if="draft.survival || ((draft.estimate ?? curve).survival ?? 0.5) === 0.5"
        v-model="draft.survival"
        optional
        label="Lower to survival"
        kind="percent"
        placeholder="No"
        hint="Takes the curve as a median, and lowers it to this survival probability"
        :error="errors.survival"
      />
      <QuantityField
        v-if="draft.survival"
        v-model="draft.logLifeDeviation"
        optional
        label="Scatter"
        kind="number"
        hint="The standard deviation of log₁₀ life"
        :error="errors.logLifeDeviation"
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
    <div v-if="test.fatigue && !test.fatigue.strainLife">
      <ElButton link type="primary" @click="emit('askStrainLife')">Compare with strain-life</ElButton>
    </div>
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
