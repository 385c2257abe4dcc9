import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { ApplicationState } from '#app/api/application.ts';
import { call, client } from '#renderer/host/api.ts';

/** Whether a workspace is open and in order, and the dialogs that the menu, a notice and the recovery screen share. */
export const useApplication = defineStore('application', () => {
  const state = shallowRef<ApplicationState>();
  const dialog = ref<'open' | 'back-up' | 'recover' | 'deleted' | 'about'>();
  /** The menu holds this dialog, since it also shows the outcome. */
  const isRestoring = ref(false);

  async function load(): Promise<void> {
    state.value = await call('application.state');
  }

  client.on('application.changed', () => void load());
  // A fresh page is sure to keep nothing of the other workspace.
  client.on('application.switched', () => {
    history.replaceState(null, '', '#/');
    location.reload();
  });
  return { state, dialog, isRestoring, load };
});
