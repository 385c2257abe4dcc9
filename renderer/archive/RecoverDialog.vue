<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import type { FileRef } from '#app/api/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import ChooseBackup from './ChooseBackup.vue';

const emit = defineEmits<{ close: [] }>();

async function recover(file: FileRef): Promise<void> {
  emit('close');
  await runTask(`Restoring ${file.name}`, 'application.recover', { file });
}
</script>

<template>
  <ElDialog
    model-value
    title="Restore a backup"
    data-help="workspace.md#when-something-goes-wrong"
    width="600"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack">
      <p>
        The backup takes the place of the damaged database, which is kept in the workspace's backups folder. No
        recording is removed. Choose the latest that you have.
      </p>
      <ChooseBackup @choose="recover" />
    </div>
    <template #footer><ElButton @click="emit('close')">Cancel</ElButton></template>
  </ElDialog>
</template>
