import { defineStore } from 'pinia';
import { computed, onScopeDispose, shallowRef } from 'vue';
import { isCancellation, messageOf, UserError } from '#app/errors/user-error.ts';
import { call } from '#renderer/host/api.ts';

export interface Notice {
  id: number;
  text: string;
  failed?: boolean;
  undo?(): unknown;
}

const DONE_MS = 4000;
const UNDO_MS = 15_000;
const MOST_KEPT = 4;

/** The short messages at the top of the window. An error stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id);
  }

  function show(notice: Omit<Notice, 'id'>): number {
    const id = ++lastId;
    const others = notices.value.filter((shown) => shown.undo ?? (shown.failed && shown.text !== notice.text));
    notices.value = [...others, { ...notice, id }].slice(-MOST_KEPT);
    if (!notice.failed) setTimeout(() => dismiss(id), notice.undo ? UNDO_MS : DONE_MS);
    return id;
  }

  /** Of the passing messages only the newest shows, so that edits are undone in the reverse of their order. */
  const shown = computed(() => {
    const newest = notices.value.findLast((notice) => !notice.failed);
    return notices.value.filter((notice) => notice.failed || notice === newest);
  });

  return { notices, shown, show, dismiss };
});

export function showDone(text: string): void {
  useNotices().show({ text });
}

/** Says what was deleted, and offers to undo it by a button or Ctrl+Z. */
export function showUndo(text: string, undo: () => unknown): void {
  useNotices().show({ text, undo });
}

/** `showUndo` for an edit of a component's own model. The offer ends with the component, which alone can undo it. */
export function useEditUndo(): typeof showUndo {
  const tray = useNotices();
  const offered: number[] = [];
  onScopeDispose(() => offered.forEach(tray.dismiss));
  return (text, undo) => void offered.push(tray.show({ text, undo }));
}

export function showError(error: unknown): void {
  if (isCancellation(error)) return;
  if (!(error instanceof UserError)) {
    console.error(error);
    const text = ((error as Error | undefined)?.stack ?? String(error)).slice(0, 10_000);
    call('application.logFault', { text }).catch(() => undefined);
  }
  useNotices().show({ text: messageOf(error), failed: true });
}
