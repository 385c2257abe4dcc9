<script setup lang="ts">
import { Database } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { FolderListing } from '#app/api/application.ts';
import { useApplication } from '#renderer/composables/application.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import FolderChooser from './FolderChooser.vue';
import { parentOf } from './parent-of.ts';

const emit = defineEmits<{ close: [] }>();

const present = useApplication().state!.folder;
const { data: recent } = useQuery('application.recentWorkspaces', () => undefined);
const others = computed(() => recent.value?.filter((folder) => folder !== present) ?? []);
const folder = ref(parentOf(present));

const outcomes: Record<FolderListing['kind'], string> = {
  workspace: 'This folder is a workspace.',
  empty: 'This folder is empty. Open makes a new workspace in it.',
  new: 'This folder does not exist yet. Open makes it, with a new workspace.',
  other: 'Choose a workspace in this folder. For a new one, add a name to the path.',
};

async function open(folder: string, mayCreate: boolean): Promise<void> {
  await call('application.open', { folder, mayCreate });
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    title="Open a workspace"
    data-help="workspace.md#open-another-workspace"
    width="660"
    top="8vh"
    append-to-body
    @close="emit('close')"
  >
    <form class="stack" @submit.prevent="open(folder, true)">
      <section v-if="others.length > 0" aria-label="Recent workspaces">
        <h3>Recent workspaces</h3>
        <button v-for="each in others" :key="each" type="button" class="list-row" @click="open(each, false)">
          <Database /><span class="ellipsis">{{ each }}</span>
        </button>
      </section>
      <FolderChooser v-slot="{ listing }" v-model="folder">{{ outcomes[listing.kind] }}</FolderChooser>
    </form>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" @click="open(folder, true)">Open</ElButton>
    </template>
  </ElDialog>
</template>
