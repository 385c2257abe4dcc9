<script setup lang="ts">
import { ChevronDown, Database } from '@lucide/vue';
import { ElButton, ElDialog, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import { TEST_EXTENSION, type LastBackup } from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useApplication } from '#renderer/composables/application.ts';
import { pickFiles } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useWorkspace } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';
import { arrivalReport, checkReport, lastBackupText, type Report, restoreReport } from './reports.ts';
import RestoreDialog from './RestoreDialog.vue';

const router = useRouter();
const application = useApplication();
const workspace = useWorkspace();
const report = shallowRef<Report>();
const lastBackup = shallowRef<LastBackup>();

/** A command of the command line may have made one since the menu was last open. */
async function readLastBackup(isOpen: boolean): Promise<void> {
  if (isOpen) lastBackup.value = await call('archive.lastBackup');
}

function chooseBackup(): void {
  if (application.state?.notices.some(({ kind }) => kind === 'damaged')) application.dialog = 'recover';
  else application.isRestoring = true;
}

async function restore(file: FileRef): Promise<void> {
  application.isRestoring = false;
  // An open editor would write its own copy back over what is restored.
  await router.push('/springs');
  report.value = restoreReport(await runTask(`Restoring ${file.name}`, 'archive.restore', { file }));
  await workspace.load();
}

async function bringInTest(): Promise<void> {
  const [file] = await pickFiles({ extensions: [TEST_EXTENSION] });
  if (!file) return;
  const arrival = await runTask(`Bringing in ${file.name}`, 'archive.importTest', { file });
  await router.push(`/tests/${encodeURIComponent(arrival.testId)}`);
  report.value = arrivalReport(arrival);
}

async function check(): Promise<void> {
  report.value = checkReport(await runTask('Checking the workspace', 'archive.check'));
}
</script>

<template>
  <ElDropdown trigger="click" placement="bottom-end" @visible-change="readLastBackup">
    <ElButton :title="workspace.status?.folder"><Database />Workspace<ChevronDown /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem @click="application.dialog = 'open'">Open another workspace…</ElDropdownItem>
        <ElDropdownItem divided @click="application.dialog = 'back-up'">
          <span
            >Back up as one file…<span class="muted small last">{{ lastBackupText(lastBackup) }}</span></span
          >
        </ElDropdownItem>
        <ElDropdownItem @click="chooseBackup">Restore a backup…</ElDropdownItem>
        <ElDropdownItem divided @click="bringInTest">Bring in a test from another workstation…</ElDropdownItem>
        <ElDropdownItem divided @click="application.dialog = 'deleted'">Deleted items…</ElDropdownItem>
        <ElDropdownItem @click="check">Check for damage</ElDropdownItem>
        <ElDropdownItem divided @click="application.dialog = 'about'">About SpringLab</ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>

  <RestoreDialog v-if="application.isRestoring" @restore="restore" @close="application.isRestoring = false" />

  <ElDialog
    v-if="report"
    model-value
    :title="report.title"
    data-help="workspace.md"
    width="560"
    append-to-body
    @close="report = undefined"
  >
    <div class="stack scroll report" tabindex="0">
      <p v-for="line in report.lines" :key="line">{{ line }}</p>
      <NoticeBox :messages="report.warnings" />
    </div>
    <template #footer><ElButton type="primary" @click="report = undefined">Done</ElButton></template>
  </ElDialog>
</template>

<style scoped>
.last {
  display: block;
  line-height: 1.2;
}

.report {
  max-height: 55vh;
  overflow-wrap: anywhere;
}
</style>
