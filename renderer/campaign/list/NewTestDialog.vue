<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { TestSummary } from '#app/api/tests.ts';
import { localDay } from '#app/text/local-time.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { focusOnOpen } from '#renderer/composables/focus-on-open.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';

const props = defineProps<{ springId: string | undefined; tests: readonly TestSummary[] }>();
const emit = defineEmits<{ close: [] }>();
const router = useRouter();

const title = ref('');
const titleField = useTemplateRef('titleField');
const focusTitle = focusOnOpen(() => (titleField.value?.$el as HTMLElement | undefined)?.querySelector('input'));
const [chosenSpring, specimenId, layoutFrom] = [ref(props.springId || undefined), ref<string>(), ref<string>()];
const spring = useQuery('springs.get', () => (chosenSpring.value ? { id: chosenSpring.value } : null));
const specimens = useQuery('springs.specimens', () => (chosenSpring.value ? { springId: chosenSpring.value } : null));
watch(chosenSpring, () => (specimenId.value = layoutFrom.value = undefined));

const usualTitle = computed(() =>
  chosenSpring.value ? spring.data.value && `Test of ${spring.data.value.name}` : `Test of ${localDay(Date.now())}`,
);
const specimenOptions = computed(() =>
  (specimens.data.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
);
const layoutOptions = computed(() =>
  props.tests
    .filter((test) => test.springId === (chosenSpring.value ?? null) && test.gauges > 0)
    .map((test) => ({ value: test.id, label: `As in ${test.title} (${test.gauges})` })),
);

const create = action(async () => {
  if (!usualTitle.value) return;
  const { id } = await call('tests.create', {
    title: title.value.trim() || usualTitle.value,
    springId: chosenSpring.value,
    specimenId: specimenId.value,
    layoutFrom: layoutFrom.value,
  });
  await router.push(`/tests/${id}`);
});
</script>

<template>
  <ElDialog
    :model-value="true"
    title="New test"
    width="460"
    data-help="tests.md"
    @open-auto-focus="focusTitle"
    @close="emit('close')"
  >
    <form id="new-test" class="stack" @submit.prevent="create">
      <SpringPicker v-model="chosenSpring" label="Spring" stacked optional />
      <p v-if="!chosenSpring" class="muted small">
        A spring brings the stress map and the model. You can enter it under
        <RouterLink to="/springs">Springs</RouterLink>, and add it later.
      </p>
      <TextField ref="titleField" v-model="title" label="Title" :placeholder="usualTitle" stacked />
      <SelectField
        v-if="specimenOptions.length > 0"
        v-model="specimenId"
        label="Specimen"
        :options="[{ value: undefined, label: 'Not stated' }, ...specimenOptions]"
        stacked
      />
      <SelectField
        v-if="layoutOptions.length > 0"
        v-model="layoutFrom"
        label="Gauges"
        :options="[{ value: undefined, label: 'A new layout' }, ...layoutOptions]"
        stacked
      />
    </form>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" native-type="submit" form="new-test" :disabled="!usualTitle">Create test</ElButton>
    </template>
  </ElDialog>
</template>
