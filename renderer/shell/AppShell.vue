<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue';
import { RouterView } from 'vue-router';
import { UserError } from '#app/errors/user-error.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useApplication } from '#renderer/composables/application.ts';
import { showError, showErrorUntil } from '#renderer/composables/notices.ts';
import { useEvent } from '#renderer/composables/query.ts';
import { useUndoKeys } from '#renderer/composables/undo.ts';
import { useTheme } from '#renderer/composables/workspace.ts';
import { connectionLost, STOPPED_MESSAGE } from '#renderer/host/api.ts';
import { guardActivitiesInBrowser } from './browser-activities.ts';
import DropTarget from './DropTarget.vue';
import NoticeTray from './NoticeTray.vue';
import RecoveryScreen from './RecoveryScreen.vue';
import ShellDialogs from './ShellDialogs.vue';
import { guardAgainstSlips } from './slips.ts';
import TopBar from './TopBar.vue';
import WorkspaceNotices from './WorkspaceNotices.vue';

const ImportDialog = defineAsyncComponent(() => import('#renderer/import/ImportDialog.vue'));

const application = useApplication();
const theme = useTheme();
watchEffect(() => document.documentElement.classList.toggle('dark', theme.value === 'dark'));
guardActivitiesInBrowser();
guardAgainstSlips();
useUndoKeys();

// A recording goes on whichever screen is open, so its failure is announced here.
useEvent('acquisition.ended', ({ name, failure }) => {
  if (failure) showErrorUntil('acquisition.record', `Recording "${name}" has stopped. ${failure}`);
});
useEvent('acquisition.restarted', ({ message }) => showErrorUntil('acquisition.record', message));
useEvent('workspace.fault', ({ message }) => showError(new UserError(message)));
</script>

<template>
  <div class="shell">
    <TopBar v-if="!application.state?.failure" />
    <NoticeBox v-if="connectionLost" tone="danger" :messages="STOPPED_MESSAGE" />
    <main v-if="application.state?.failure" class="grow">
      <RecoveryScreen :folder="application.state.folder" :failure="application.state.failure" />
    </main>
    <template v-else>
      <WorkspaceNotices />
      <main class="grow"><RouterView /></main>
      <ImportDialog />
      <DropTarget />
    </template>
    <ShellDialogs />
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
