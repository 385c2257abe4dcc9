<script setup lang="ts">
import { ChevronDown, Database } from '@lucide/vue';
import { ElButton, ElDialog, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import { BACKUP_EXTENSION, TEST_EXTENSION } from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { pickFiles } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useWorkspace } from '#renderer/composables/workspace.ts';
import DeletedItemsDialog from '#renderer/deleted/DeletedItemsDialog.vue';
import { arrivalReport, checkReport, type Report, restoreReport } from './reports.ts';
import { saveArchive } from './save-archive.ts';

const router = useRouter();
const workspace = useWorkspace();
/** The backup that the user is being asked about. */
const backup = shallowRef<FileRef>();
const report = shallowRef<Report>();
const showsDeleted = ref(false);

async function backUp(): Promise<void> {
  await saveArchive(await runTask('Backing up the workspace', 'archive.backUp'));
}

async function chooseBackup(): Promise<void> {
  [backup.value] = await pickFiles({ extensions: [BACKUP_EXTENSION, 'sqlite'] });
}

async function restore(file: FileRef): Promise<void> {
  backup.value = undefined;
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
  <ElDropdown trigger="click" placement="bottom-end">
    <ElButton :title="workspace.status?.folder"><Database />Workspace<ChevronDown /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem @click="backUp">Back up as one file…</ElDropdownItem>
        <ElDropdownItem @click="chooseBackup">Restore a backup…</ElDropdownItem>
        <ElDropdownItem divided @click="bringInTest">Bring in a test from another workstation…</ElDropdownItem>
        <ElDropdownItem divided @click="showsDeleted = true">Deleted items…</ElDropdownItem>
        <ElDropdownItem @click="check">Check for damage</ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
  <DeletedItemsDialog v-if="showsDeleted" @close="showsDeleted = false" />

  <ElDialog
    v-if="backup"
    model-value
    title="Restore this backup?"
    width="520"
    append-to-body
    @close="backup = undefined"
  >
    <div class="stack">
      <p>
        Everything in <strong>{{ backup.name }}</strong> goes back to how it was then. Later edits to those springs and
        tests are undone, <strong>including runs added to those tests</strong>. New springs and new tests stay.
      </p>
      <p class="muted">A copy of the database as it is now is saved first, so this can be undone.</p>
    </div>
    <template #footer>
      <ElButton @click="backup = undefined">Cancel</ElButton>
      <ElButton type="primary" @click="restore(backup)">Restore</ElButton>
    </template>
  </ElDialog>

  <ElDialog v-if="report" model-value :title="report.title" width="560" append-to-body @close="report = undefined">
    <div class="stack scroll report" tabindex="0">
      <p v-for="line in report.lines" :key="line">{{ line }}</p>
      <NoticeBox :messages="report.warnings" />
    </div>
    <template #footer><ElButton type="primary" @click="report = undefined">Done</ElButton></template>
  </ElDialog>
</template>

<style scoped>
.report {
  max-height: 55vh;
  overflow-wrap: anywhere;
}
</style>
