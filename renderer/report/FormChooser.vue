<script setup lang="ts">
import { Download, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import type { ReportForm } from '#app/attachments/report-form.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { action } from '#renderer/composables/action.ts';
import { pickFiles, saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

const EXAMPLE = '{{title}}';

const formId = defineModel<string | undefined>();

const { data: forms, error } = useQuery('forms.list', () => undefined, { tables: ['report_forms'] });
const options = computed(() => forms.value?.map(({ id, name }) => ({ value: id, label: name })) ?? []);
const chosen = computed(() => forms.value?.find(({ id }) => id === formId.value));
watch(forms, (all) => chosen.value ?? (formId.value = all?.at(-1)?.id));
const refusal = ref<string[]>();

const add = action(async () => {
  const [file] = await pickFiles({ extensions: ['xlsx', 'xltx'] });
  if (!file) return;
  refusal.value = undefined;
  try {
    formId.value = (await runTask('Checking the form', 'forms.add', { file })).id;
  } catch (failure) {
    if (!isCancellation(failure)) refusal.value = messageOf(failure).split('\n');
  }
});

async function remove({ id, name }: ReportForm): Promise<void> {
  await call('forms.remove', { id });
  showUndo(`Deleted the form ${name}`, () => call('deleted.restore', { table: 'report_forms', id }));
}

const saveCopy = async ({ id }: ReportForm): Promise<void> => saveFile(await call('forms.file', { id }));
const saveStarter = action(async () => saveFile(await runTask('Writing the starter form', 'forms.starter', undefined)));
</script>

<template>
  <div class="stack" data-help="reports.md#fill-in-a-customers-form">
    <p class="muted">
      Type names such as <code v-text="EXAMPLE" /> in the cells of the customer’s workbook, and add it here. The starter
      form lists every name.
    </p>
    <div v-if="chosen" class="row chosen">
      <SelectField v-model="formId" class="grow" label="Form" :options stacked />
      <IconButton :icon="Download" label="Save a copy of the form" @click="saveCopy(chosen)" />
      <IconButton :icon="Trash2" label="Delete the form" @click="remove(chosen)" />
    </div>
    <div class="row">
      <ElButton @click="add">Add a form…</ElButton>
      <ElButton @click="saveStarter">Save a starter form</ElButton>
    </div>
    <NoticeBox :messages="refusal ?? error" tone="danger" />
  </div>
</template>

<style scoped>
.chosen {
  align-items: end;
}
</style>
