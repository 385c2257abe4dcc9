<script setup lang="ts">
import { computed, watch } from 'vue';
import { RouterLink } from 'vue-router';
import type { TestSummary } from '#app/api/tests.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';
import { NEW_TEST, type DestinationForm } from './import-destination.ts';

const { tests, suggestedTitle } = defineProps<{ tests: readonly TestSummary[]; suggestedTitle: string }>();
const emit = defineEmits<{ leave: [] }>();
const form = defineModel<DestinationForm>({ required: true });

const isNew = computed(() => form.value.testId === NEW_TEST);
const { data: springs } = useQuery('springs.search', () => (isNew.value ? { limit: 1 } : null), {
  tables: ['springs'],
});

const titled = ({ id, title }: TestSummary): { value: string; label: string } => ({ value: id, label: title });
const testOptions = computed(() => [...tests.map(titled), { value: NEW_TEST, label: 'A new test' }]);
const layoutOptions = computed(() => [
  { value: undefined, label: 'Place them afterwards' },
  ...tests.filter(({ springId, gauges }) => springId === form.value.springId && gauges > 0).map(titled),
]);

function change(changes: Partial<DestinationForm>): void {
  form.value = { ...form.value, ...changes };
}

// The only spring needs no choosing.
watch(springs, (page) => {
  const { title = suggestedTitle, springId = page?.total === 1 ? page.rows[0]!.id : undefined } = form.value;
  if (page) change({ title, springId });
});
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
    <p v-if="isNew && springs?.total === 0" class="muted">
      A test is of a spring, and there is none yet.
      <RouterLink to="/springs" @click="emit('leave')">Enter a spring</RouterLink> first.
    </p>
    <template v-else-if="isNew && springs">
      <TextField
        label="Title"
        stacked
        :error="form.title?.trim() ? undefined : 'a title is needed'"
        :model-value="form.title"
        @update:model-value="change({ title: $event })"
      />
      <SpringPicker
        label="Spring"
        stacked
        :error="form.springId ? undefined : 'choose the spring that was tested'"
        :model-value="form.springId"
        @update:model-value="change({ springId: $event, layoutFrom: undefined })"
      />
      <SelectField
        v-if="layoutOptions.length > 1"
        label="Gauges as in"
        stacked
        :options="layoutOptions"
        :model-value="form.layoutFrom"
        @update:model-value="change({ layoutFrom: $event })"
      />
    </template>
  </FieldGroup>
</template>
