<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import {
  defaultSections,
  reportNames,
  reportSections,
  sectionsOf,
  type ReportSubject,
  type Section,
} from '#app/report/options.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { unitOptions, useWorkspace } from '#renderer/composables/workspace.ts';
import LogoField from './LogoField.vue';

const { subject } = defineProps<{ subject: ReportSubject; disabled?: boolean }>();

const workspace = useWorkspace();
const open = ref(false);
const exporting = ref(false);
const units = ref(workspace.settings.units);
const sections = ref(new Set(defaultSections(subject.kind)));
const name = computed(() => reportNames[subject.kind]);
const titles = computed<Partial<Record<Section, string>>>(() => reportSections[subject.kind]);

function show(): void {
  units.value = workspace.settings.units;
  open.value = true;
}

async function exportReport(): Promise<void> {
  exporting.value = true;
  try {
    const request = { subject, sections: [...sections.value], units: units.value };
    await saveFile(await runTask(`Writing the ${name.value.toLowerCase()}`, 'report.create', request));
    open.value = false;
  } finally {
    exporting.value = false;
  }
}
</script>

<template>
  <ElButton type="primary" :disabled @click="show"><FileSpreadsheet />{{ name }}</ElButton>
  <ElDialog v-model="open" :title="`Export the ${name.toLowerCase()} to Excel`" width="640" append-to-body>
    <div class="columns">
      <FieldGroup title="Sections">
        <CheckField label="One-page summary" :model-value="true" disabled />
        <CheckField
          v-for="section in sectionsOf(subject.kind)"
          :key="section"
          :label="titles[section]!"
          :model-value="sections.has(section)"
          @update:model-value="$event ? sections.add(section) : sections.delete(section)"
        />
        <CheckField label="Traceability" :model-value="true" disabled />
        <p class="muted small">A section with nothing to show is left out.</p>
      </FieldGroup>
      <div class="stack">
        <SelectField v-model="units" label="Units of the report" stacked :options="unitOptions" />
        <TextField
          label="Lab name"
          stacked
          :model-value="workspace.settings.labName"
          @update:model-value="workspace.saveSettings({ labName: $event })"
        />
        <LogoField
          :model-value="workspace.settings.logo"
          @update:model-value="workspace.saveSettings({ logo: $event })"
        />
      </div>
    </div>
    <template #footer>
      <ElButton @click="open = false">Close</ElButton>
      <ElButton type="primary" :loading="exporting" @click="exportReport">Export</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 240px;
  gap: 24px;
  align-items: start;
}
</style>
