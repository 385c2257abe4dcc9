<script setup lang="ts">
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { levels, lifeCriteria, lifeCriterionNames, type LifeStudy } from '#app/life/life-study.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';

defineProps<{ errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });

const levelOptions = (['stress', 'stroke'] as const).map((value) => ({ value, label: levels[value].title }));
const criteria = lifeCriteria.map((value) => ({ value, label: lifeCriterionNames[value] }));

/** The required level was a stress or a stroke, and cannot become the other. */
function setLevel(level: LifeStudy['level']): void {
  study.value = { ...study.value, level, requiredAtLevel: undefined };
}
</script>

<template>
  <div class="stack grow scroll surface settings">
    <TextField v-model="study.name" stacked label="Name" :error="errors.name" />
    <TextField v-model="study.source" stacked label="Source and notes" :lines="3" :error="errors.source" />
    <FieldGroup title="Conditions">
      <SelectField
        :model-value="study.level"
        label="The test level is"
        :options="levelOptions"
        @update:model-value="setLevel"
      />
      <QuantityField v-model="study.meanStress" optional label="Mean stress of the tests" kind="stress" />
      <QuantityField
        v-model="study.confidence"
        label="Confidence of the bounds, two-sided"
        kind="percent"
        :error="errors.confidence"
      />
    </FieldGroup>
    <FieldGroup title="Required life">
      <QuantityField
        v-model="study.requiredCycles"
        optional
        label="Required cycles"
        kind="cycles"
        placeholder="None"
        :error="errors.requiredCycles"
      />
      <QuantityField
        v-model="study.requiredAtLevel"
        optional
        :label="`At ${levels[study.level].title.toLowerCase()}`"
        :kind="levels[study.level].kind"
        placeholder="Every level"
        :error="errors.requiredAtLevel"
      />
      <SelectField v-model="study.criterion" label="To be reached by" :options="criteria" />
      <QuantityField
        v-if="study.criterion === 'weibayes'"
        v-model="study.shape"
        optional
        label="With the Weibull shape"
        kind="number"
        :error="errors.shape"
      />
    </FieldGroup>
  </div>
</template>

<style scoped>
.settings {
  --field-width: 190px;
  padding: 10px;
}
</style>
