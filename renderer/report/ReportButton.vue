<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import {
  defaultSections,
  reportNames,
  type ReportOptions,
  reportSections,
  type ReportSubject,
  type Section,
  sectionsOf,
} from '#app/report/options.ts';
import TabBar from '#renderer/components/TabBar.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { useDocument } from '#renderer/composables/document.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { unitOptions } from '#renderer/composables/workspace.ts';
import BlankDetails from './BlankDetails.vue';
import FormChooser from './FormChooser.vue';
import IssueDialog from './IssueDialog.vue';
import LogoField from './LogoField.vue';

const { subject } = defineProps<{ subject: ReportSubject; disabled?: boolean }>();

const lengths = [
  { value: 'short', label: 'Short report' },
  { value: 'full', label: 'Full report' },
  { value: 'form', label: 'Customer’s form' },
] as const;

const { draft: settings, errors } = useDocument('settings');
const [open, exporting, issuing] = [ref(false), ref(false), ref(false)];
const units = ref(settings.value.units);
const sections = ref(new Set(defaultSections(subject.kind)));
const length = ref<(typeof lengths)[number]['value']>('short');
const formId = ref<string>();
const lifeStudyId = ref<string>();

const isTest = computed(() => subject.kind === 'test');
const isShort = computed(() => isTest.value && length.value === 'short');
const isForm = computed(() => length.value === 'form');
const lacksForm = computed(() => isForm.value && !formId.value);
const name = computed(() => reportNames[subject.kind]);
const titles = computed<Partial<Record<Section, string>>>(() => reportSections[subject.kind]);
const offered = computed<Section[]>(() => (isShort.value ? ['photographs'] : sectionsOf(subject.kind)));

const { data: studies } = useQuery('life.list', () => (open.value && isTest.value ? undefined : null));
const studyOptions = computed(() => [
  { value: undefined, label: 'Not included' },
  ...(studies.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
]);

const options = computed<ReportOptions>(() => ({
  length: length.value === 'form' ? 'short' : length.value,
  formId: isForm.value ? formId.value : undefined,
  sections: [...sections.value],
  units: units.value,
  lifeStudyId: lifeStudyId.value,
}));

const issue = action(() => (issuing.value = true));
const show = action(() => {
  units.value = settings.value.units;
  open.value = true;
});

const exportReport = action(async () => {
  exporting.value = true;
  try {
    const request = { subject, ...options.value };
    await saveFile(await runTask(`Writing the ${name.value.toLowerCase()}`, 'report.create', request));
    open.value = false;
  } finally {
    exporting.value = false;
  }
});
</script>

<template>
  <ElButton type="primary" :disabled @click="show"><FileSpreadsheet />{{ name }}</ElButton>
  <ElDialog v-model="open" :title="`Export the ${name.toLowerCase()} to Excel`" width="660" append-to-body>
    <div class="columns" data-help="reports.md">
      <div class="stack">
        <TabBar v-if="isTest" v-model="length" class="lengths" label="Kind of report" :options="lengths" segmented />
        <p v-if="isShort" class="muted">
          A few pages for a customer: the verdict, the stresses, the life and the sources. The workbook also holds the
          figures and the rainflow table of every gauge and run.
        </p>
        <FormChooser v-if="isForm" v-model="formId" />
        <FieldGroup v-else title="Sections">
          <CheckField :label="isShort ? 'Summary and results' : 'Summary'" :model-value="true" disabled />
          <CheckField
            v-for="section in offered"
            :key="section"
            :label="titles[section]!"
            :model-value="sections.has(section)"
            @update:model-value="$event ? sections.add(section) : sections.delete(section)"
          />
          <CheckField label="Traceability" :model-value="true" disabled />
          <p class="muted small">A section with nothing to show is left out.</p>
        </FieldGroup>
      </div>
      <div class="stack">
        <SelectField v-model="units" label="Units of the report" stacked :options="unitOptions" />
        <SelectField
          v-if="studies?.length"
          v-model="lifeStudyId"
          label="Lives of the specimens"
          hint="A study from Life data"
          stacked
          :options="studyOptions"
        />
        <TextField v-model="settings.labName" label="Lab name" stacked :error="errors.labName" />
        <LogoField v-if="!isForm" v-model="settings.logo" />
      </div>
    </div>
    <template #footer>
      <ElButton @click="open = false">Close</ElButton>
      <ElButton v-if="isTest" :disabled="exporting || lacksForm" @click="issue">Issue with a number…</ElButton>
      <ElButton type="primary" :disabled="lacksForm" :loading="exporting" @click="exportReport">Export</ElButton>
    </template>
  </ElDialog>
  <IssueDialog
    v-if="issuing"
    :test-id="subject.id"
    :options
    :title="isForm ? 'Issue the filled form' : undefined"
    @issued="open = false"
    @close="issuing = false"
  >
    <BlankDetails :test-id="subject.id" />
  </IssueDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 240px;
  gap: 24px;
  align-items: start;
}

.lengths {
  align-self: start;
}
</style>
