<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import { useApplication } from '#renderer/composables/application.ts';

const application = useApplication();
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
