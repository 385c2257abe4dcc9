<script setup lang="ts">
import { computed } from 'vue';
import { errorsUnder, type FieldErrors } from '#app/errors/parse-input.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import { mountingNames, type Mounting } from '#app/springs/installed/schema.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { specificationInputs } from '#app/views/leaf/installed-inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import { useOptionalPart } from './optional-part.ts';
import RateRanges from './RateRanges.vue';

const { errors } = defineProps<{ errors: FieldErrors }>();
const pack = defineModel<LeafPack>({ required: true });

const specification = useOptionalPart(pack, 'specification');
const faults = computed(() => errorsUnder(errors, 'specification'));
const mountings: Option<Mounting | undefined>[] = [
  { value: undefined, label: mountingNames.rollers },
  { value: 'shackle', label: mountingNames.shackle },
];
const mounting = computed({
  get: (): Mounting | undefined => (specification.value.mounting === 'shackle' ? 'shackle' : undefined),
  set: (chosen) => (specification.value = { ...specification.value, mounting: chosen }),
});
const hardnessScales = [{ value: undefined, label: 'HB' }, ...['HRC', 'HV'].map((value) => ({ value, label: value }))];
const hardnessScale = computed({
  get: () => specification.value.hardnessScale,
  set: (chosen) => (specification.value = { ...specification.value, hardnessScale: chosen }),
});
</script>

<template>
  <FieldGroup title="Loads">
    <QuantityField
      v-model="pack.designLoad"
      label="Design load"
      kind="force"
      optional
      placeholder="none"
      :error="errors.designLoad"
    />
    <DesignFields v-model="specification" :inputs="specificationInputs.loads" :errors="faults" />
  </FieldGroup>
  <FieldGroup title="Rate and camber">
    <SelectField v-model="mounting" label="Rate and camber apply" :options="mountings" />
    <DesignFields v-model="specification" :inputs="specificationInputs.design" :errors="faults" />
    <RateRanges
      :model-value="specification.rates"
      :errors="faults"
      @update:model-value="specification = { ...specification, rates: $event }"
    />
    <DesignFields v-model="specification" :inputs="specificationInputs.loaded" :errors="faults" />
  </FieldGroup>
  <FieldGroup title="For the inspection of batches">
    <DesignFields v-model="specification" :inputs="specificationInputs.inspected" :errors="faults" />
    <SelectField v-model="hardnessScale" label="Hardness scale" :options="hardnessScales" />
  </FieldGroup>
  <FieldGroup title="In every load case, as installed">
    <DesignFields v-model="specification" :inputs="specificationInputs.limits" :errors="faults" />
  </FieldGroup>
  <p class="muted small">A new test of this spring takes the rates, the set and the allowed stress as its limits.</p>
</template>
