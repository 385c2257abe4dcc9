<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue';
import { RouterView } from 'vue-router';
import { UserError } from '#app/errors/user-error.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { showError } from '#renderer/composables/notices.ts';
import { useEvent } from '#renderer/composables/query.ts';
import { useTheme } from '#renderer/composables/workspace.ts';
import { connectionLost, STOPPED_MESSAGE } from '#renderer/host/api.ts';
import { guardActivitiesInBrowser } from './browser-activities.ts';
import DropTarget from './DropTarget.vue';
import NoticeTray from './NoticeTray.vue';
import TopBar from './TopBar.vue';

const ImportDialog = defineAsyncComponent(() => import('#renderer/import/ImportDialog.vue'));

const theme = useTheme();
watchEffect(() => document.documentElement.classList.toggle('dark', theme.value === 'dark'));
guardActivitiesInBrowser();

// A recording goes on whichever screen is open, so its failure is announced here.
useEvent('acquisition.ended', ({ name, failure }) => {
  if (failure) showError(new UserError(`Recording "${name}" has stopped. ${failure}`));
});
useEvent('acquisition.restarted', ({ message }) => showError(new UserError(message)));
</script>

<template>
  <div class="shell">
    <TopBar />
    <NoticeBox v-if="connectionLost" tone="danger" :messages="STOPPED_MESSAGE" />
    <main class="grow"><RouterView /></main>
    <ImportDialog />
    <DropTarget />
    <NoticeTray />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-width: 1000px;
}
</style>
