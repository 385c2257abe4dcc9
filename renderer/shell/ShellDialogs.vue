<script setup lang="ts">
import { defineAsyncComponent, watch } from 'vue';
import { takeTyped } from '#renderer/composables/action.ts';
import { useApplication } from '#renderer/composables/application.ts';

const application = useApplication();
// They back up, restore or leave the workspace.
watch(
  () => application.dialog,
  async (dialog) => dialog && !(await takeTyped()) && (application.dialog = undefined),
);
const dialogs = {
  open: defineAsyncComponent(() => import('#renderer/archive/OpenWorkspaceDialog.vue')),
  'back-up': defineAsyncComponent(() => import('#renderer/archive/BackUpDialog.vue')),
  recover: defineAsyncComponent(() => import('#renderer/archive/RecoverDialog.vue')),
  deleted: defineAsyncComponent(() => import('#renderer/deleted/DeletedItemsDialog.vue')),
  about: defineAsyncComponent(() => import('./AboutDialog.vue')),
};
</script>

<template>
  <component :is="dialogs[application.dialog]" v-if="application.dialog" @close="application.dialog = undefined" />
</template>
