<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, useTemplateRef } from 'vue';
import { RouterLink } from 'vue-router';
import { type Test, USUAL_MODULUS } from '#app/campaign/test.ts';
import { sameDesign } from '#app/springs/spring.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useQuery } from '#renderer/composables/query.ts';
import MountingField from '#renderer/springs/leaf/MountingField.vue';
import TestedSpring from './TestedSpring.vue';

const { draft: test, errors } = usePart<Test>(() => []);

const current = useQuery('springs.get', () => (test.value.spring ? { id: test.value.spring.id } : null), {
  tables: ['springs'],
}).data;
const specimens = useQuery('springs.specimens', () => (test.value.spring ? { springId: test.value.spring.id } : null), {
  tables: ['specimens'],
}).data;

const hasChanged = computed(() => {
  const { spring } = test.value;
  return (
    spring && current.value && (!sameDesign(current.value, spring) || current.value.materialId !== spring.materialId)
  );
});
const known = computed(() => {
  const { specimen } = test.value;
  const others = specimens.value?.filter(({ id }) => id !== specimen?.id) ?? [];
  return specimen ? [specimen, ...others] : others;
});
const specimenOptions = computed(() => [
  { value: undefined, label: 'Not stated' },
  ...known.value.map(({ id, name }) => ({ value: id, label: name })),
]);

const picker = useTemplateRef('picker');
</script>

<template>
  <PanelCard class="details" title="Test">
    <TextField v-model="test.title" label="Title" :error="errors.title" stacked />
    <FieldGroup title="Spring">
      <TestedSpring ref="picker" />
      <QuantityField
        v-if="!test.spring"
        v-model="test.modulus"
        label="Modulus"
        kind="modulus"
        :placeholder="USUAL_MODULUS"
        :error="errors.modulus"
        optional
      />
      <p v-else>
        <span class="muted">Revision {{ test.spring.revision }}{{ test.material && `, ${test.material.name}` }}. </span>
        <RouterLink v-if="current" :to="`/springs/${test.spring.id}`">Open the spring</RouterLink>
      </p>
      <template v-if="hasChanged">
        <NoticeBox tone="info" messages="The spring has been changed since. The test keeps it as it was tested." />
        <ElButton @click="picker!.take(test.spring!.id)">Use the spring as it is today</ElButton>
      </template>
      <TextField
        v-if="!test.specimen && (!test.spring || test.conditions.specimen)"
        v-model="test.conditions.specimen"
        label="Specimen"
        :error="errors['conditions.specimen']"
      />
      <SelectField
        v-else
        :model-value="test.specimen?.id"
        label="Specimen"
        :options="specimenOptions"
        @update:model-value="(chosen) => (test.specimen = known.find(({ id }) => id === chosen))"
      />
      <MountingField v-if="test.spring" v-model="test.mounting" :spring="test.spring" />
      <QuantityField
        v-if="test.gauges.some(({ rosette }) => rosette)"
        v-model="test.poisson"
        label="Poisson's ratio"
        kind="number"
        hint="For the principal stresses of rosettes"
        :placeholder="0.3"
        :error="errors.poisson"
        optional
      />
    </FieldGroup>
    <FieldGroup title="Conditions">
      <TextField v-model="test.conditions.date" label="Date" :error="errors['conditions.date']" />
      <TextField v-model="test.conditions.operator" label="Operator" :error="errors['conditions.operator']" />
      <TextField v-model="test.conditions.rig" label="Vehicle or rig" :error="errors['conditions.rig']" />
      <TextField
        v-model="test.conditions.method"
        label="Test method"
        hint="Your procedure, or the customer’s"
        :error="errors['conditions.method']"
      />
      <QuantityField
        v-model="test.conditions.temperature"
        label="Temperature"
        kind="temperature"
        :error="errors['conditions.temperature']"
        optional
      />
      <TextField v-model="test.conditions.notes" label="Notes" :lines="3" :error="errors['conditions.notes']" stacked />
    </FieldGroup>
  </PanelCard>
</template>

<style scoped>
.details {
  --field-width: 190px;
}
</style>
