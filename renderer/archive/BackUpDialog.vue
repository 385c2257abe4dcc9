<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { ref, watch } from 'vue';
import { useApplication } from '#renderer/composables/application.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import FolderChooser from './FolderChooser.vue';
import { parentOf } from './parent-of.ts';
import { lastBackupText } from './reports.ts';
import { showArchiveNotes } from './save-archive.ts';

const emit = defineEmits<{ close: [] }>();

const workspace = useApplication().state!.folder;
const { data: last, pending } = useQuery('archive.lastBackup', () => undefined);
const folder = ref<string>();
watch(pending, () => (folder.value ??= parentOf(last.value?.path ?? workspace)));

async function backUp(): Promise<void> {
  emit('close');
  const { path, ...notes } = await runTask('Backing up the workspace', 'archive.backUp', { folder: folder.value! });
  if (notes.faults.length === 0) showDone(`Saved ${path}`);
  showArchiveNotes(path, notes);
}
</script>

<template>
  <ElDialog
    model-value
    title="Back up the workspace"
    data-help="workspace.md#back-up"
    width="660"
    append-to-body
    @close="emit('close')"
  >
    <form v-if="folder !== undefined" class="stack" @submit.prevent="backUp">
      <p>The backup is one file with the database and every recording. Choose a folder on another disk.</p>
      <FolderChooser v-slot="{ listing }" v-model="folder">
        {{ listing.kind === 'new' ? 'This folder does not exist yet, and will be made.' : lastBackupText(last) }}
      </FolderChooser>
    </form>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="!folder" @click="backUp">Back up</ElButton>
    </template>
  </ElDialog>
</template>
