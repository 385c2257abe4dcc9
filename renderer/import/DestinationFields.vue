<script setup lang="ts">
import { computed, watch } from 'vue';
import type { TestSummary } from '#app/api/tests.ts';
import { modulusSchema } from '#app/campaign/test.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';
import { type DestinationForm, NEW_TEST } from './import-destination.ts';

const { tests, suggestedTitle } = defineProps<{ tests: readonly TestSummary[]; suggestedTitle: string }>();
const form = defineModel<DestinationForm>({ required: true });

const isNew = computed(() => form.value.testId === NEW_TEST);
const { data: springs } = useQuery('springs.search', () => (isNew.value ? { limit: 1 } : null), {
  tables: ['springs'],
});

const titled = ({ id, title }: TestSummary): { value: string; label: string } => ({ value: id, label: title });
const testOptions = computed(() => [...tests.map(titled), { value: NEW_TEST, label: 'A new test' }]);
const layoutOptions = computed(() => [
  { value: undefined, label: 'The channels of the file' },
  ...tests.filter(({ springId, gauges }) => springId === (form.value.springId ?? springId) && gauges > 0).map(titled),
]);

function change(changes: Partial<DestinationForm>): void {
  form.value = { ...form.value, ...changes };
}

/** A layout brings the spring that it is on. */
function takeLayout(layoutFrom: string | undefined): void {
  change({ layoutFrom, springId: tests.find(({ id }) => id === layoutFrom)?.springId ?? form.value.springId });
}

watch(isNew, () => isNew.value && change({ title: form.value.title ?? suggestedTitle }), { immediate: true });
</script>

<template>
  <FieldGroup title="Add to">
    <SelectField
      label="Test"
      stacked
      :options="testOptions"
      :model-value="form.testId"
      @update:model-value="change({ testId: $event })"
    />
    <template v-if="isNew">
      <TextField
        label="Title"
        stacked
        :error="form.title?.trim() ? undefined : 'a title is needed'"
        :model-value="form.title"
        @update:model-value="change({ title: $event })"
      />
      <SpringPicker
        v-if="springs?.total"
        label="Spring"
        stacked
        optional
        :model-value="form.springId"
        @update:model-value="change({ springId: $event, layoutFrom: undefined })"
      />
      <QuantityField
        v-if="!form.springId"
        label="Modulus"
        kind="modulus"
        hint="Turns strain into stress. A spring and positions can be added later"
        :error="modulusSchema.safeParse(form.modulus).success ? undefined : 'must be from 0.1 to 1200 GPa'"
        :model-value="form.modulus"
        @update:model-value="change({ modulus: $event })"
      />
      <SelectField
        v-if="layoutOptions.length > 1"
        label="Gauges as in"
        stacked
        :options="layoutOptions"
        :model-value="form.layoutFrom"
        @update:model-value="takeLayout"
      />
    </template>
  </FieldGroup>
</template>
