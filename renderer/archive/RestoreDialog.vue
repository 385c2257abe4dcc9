<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { shallowRef } from 'vue';
import type { FileRef } from '#app/api/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import ChooseBackup from './ChooseBackup.vue';

const emit = defineEmits<{ close: []; restore: [file: FileRef] }>();
/** The backup that the user is being asked about. */
const chosen = shallowRef<{ file: FileRef; changes: string[] }>();

async function preview(file: FileRef): Promise<void> {
  chosen.value = { file, changes: await runTask(`Reading ${file.name}`, 'archive.previewRestore', { file }) };
}
</script>

<template>
  <ElDialog
    model-value
    :title="chosen ? 'Restore this backup?' : 'Restore a backup'"
    data-help="workspace.md#restore"
    width="600"
    append-to-body
    @close="emit('close')"
  >
    <div v-if="chosen" class="stack">
      <p>
        Everything in <strong>{{ chosen.file.name }}</strong> goes back to how it was then. New springs and new tests
        stay.
      </p>
      <ul v-if="chosen.changes.length > 0" class="changes scroll" aria-label="What will change" tabindex="0">
        <li v-for="change in chosen.changes" :key="change">{{ change }}</li>
      </ul>
      <p v-else>Nothing in the database changes.</p>
      <p class="muted">
        Damaged and missing files are put back if the backup has them. A copy of the database as it is now is saved
        first, so this can be undone.
      </p>
    </div>
    <ChooseBackup v-else @choose="preview" />
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton v-if="chosen" type="primary" @click="emit('restore', chosen.file)">Restore</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.changes {
  display: grid;
  gap: 4px;
  max-height: 40vh;
  margin: 0;
  padding-left: 20px;
  overflow-wrap: anywhere;
}
</style>
