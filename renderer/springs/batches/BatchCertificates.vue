<script setup lang="ts">
import { FileCheck, FileWarning } from '@lucide/vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { computed, ref } from 'vue';
import { type IssuedReport, issueName } from '#app/attachments/issued-report.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { batchKey } from '#app/springs/specimen.ts';
import type { Spring } from '#app/springs/spring.ts';
import { type Batch, certifiedResults } from '#app/views/batches/batches.ts';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { call } from '#renderer/host/api.ts';
import IssueDialog from '#renderer/report/IssueDialog.vue';

const { spring, batch, issued } = defineProps<{
  spring: Spring;
  batch: Batch;
  /** The latest first. */ issued: IssuedReport[];
}>();

const key = computed(() => batchKey(spring.id, batch.name));
const hasChanged = computed(
  () =>
    !sameContent(
      issued[0]?.state.results,
      certifiedResults(
        spring,
        batch.rows.map(({ specimen }) => specimen),
      ),
    ),
);
const isIssuing = ref(false);
const issue = action(() => (isIssuing.value = true));
const saveDraft = action(async () =>
  saveFile(await runTask('Writing the certificate', 'report.create', { subject: { kind: 'batch', id: key.value } })),
);
const saveCopy = async (id: string): Promise<void> => saveFile(await call('report.issuedFile', { id }));
</script>

<template>
  <ElDropdown v-if="issued[0]" trigger="click" @command="saveCopy">
    <ElButton text :icon="hasChanged ? FileWarning : FileCheck">
      <span :class="{ 'badge warning': hasChanged }"
        >{{ hasChanged ? 'Changed since certificate' : 'Certificate' }} {{ issueName(issued[0]) }}</span
      >
    </ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem v-for="each in issued" :key="each.id" :command="each.id">
          Save a copy of {{ issueName(each) }}, of {{ each.date }}: {{ each.state.results[0]?.value }}
        </ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
  <ElButton :disabled="batch.rows.length === 0" title="The certificate without a number" @click="saveDraft"
    >Export draft</ElButton
  >
  <ElButton type="primary" :disabled="batch.rows.length === 0" @click="issue">Issue certificate</ElButton>
  <IssueDialog
    v-if="isIssuing"
    :test-id="key"
    :options="{ length: 'short' }"
    title="Issue the certificate"
    @close="isIssuing = false"
  />
</template>
