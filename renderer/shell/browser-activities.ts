import { useEventListener, useWakeLock } from '@vueuse/core';
import { computed, watch } from 'vue';
import { useWorkspace } from '#renderer/composables/workspace.ts';
import { connectionLost, host } from '#renderer/host/api.ts';

/** Does for a browser tab what the desktop shell does itself: stays awake during a recording, and asks before closing. */
export function guardActivitiesInBrowser(): void {
  if (!host.isBrowser) return;
  const workspace = useWorkspace();
  const active = computed(() => !connectionLost.value && Boolean(workspace.status?.activities.length));
  const wakeLock = useWakeLock();
  useEventListener('beforeunload', (event) => active.value && event.preventDefault());
  // A browser may refuse the lock, on a low battery for one. The recording goes on regardless.
  watch(active, () => (active.value ? wakeLock.request('screen') : wakeLock.release()).catch(() => undefined), {
    immediate: true,
  });
}
