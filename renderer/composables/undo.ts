import { useEventListener } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { EditHistory } from '#app/presentation/edit-history.ts';
import { useNotices } from '#renderer/composables/notices.ts';
import { client } from '#renderer/host/api.ts';

/** The test or spring that is open. */
export interface Undoable {
  canUndo(): boolean;
  canRedo(): boolean;
  /** The gesture of its latest step. */
  changedAt(): number;
  undo(): void;
  redo(): void;
  /** Starts its history again from the present state. */
  forget(): void;
}

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';

const isIn = ({ target }: Event, selector: string): boolean => target instanceof Element && !!target.closest(selector);

/** On a Korean or Russian layout the key gives another letter, and its place on the keyboard decides. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** Ctrl+Z and Ctrl+Y, and what they act on: the text being typed, or else the last edit or deletion. */
export const useUndo = defineStore('undo', () => {
  const tray = useNotices();
  const open = shallowRef<Undoable>();
  /** Of the documents that were open lately, by ID. */
  const histories = new Map<string, EditHistory<unknown>>();
  let gesture = 0;
  let isTyping = false;

  // A deletion that is no edit of the document, as of a photograph, is undone first if it came last.
  const offer = computed(() => tray.notices.findLast((notice) => notice.undo));
  let offeredAt = 0;
  watch(offer, (now, before) => (now?.id ?? 0) > (before?.id ?? 0) && (offeredAt = gesture));

  function beginGesture(): void {
    gesture++;
    isTyping = false;
  }

  function press(event: KeyboardEvent): void {
    const isEntry = event.key === 'Enter' && !isIn(event, 'textarea');
    if (isEntry || !(isIn(event, TEXT_FIELD) || event.repeat)) beginGesture();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || isIn(event, '[aria-modal=true]')) return;
    const letter = letterOf(event);
    if (letter !== 'z' && letter !== 'y') return;
    const isUndo = letter === 'z' && !event.shiftKey;
    // The browser's own undo would change a field that was edited long ago.
    event.preventDefault();
    if (!isUndo) open.value?.redo();
    else if (offer.value && (!open.value?.canUndo() || offeredAt > open.value.changedAt())) void tray.undo(offer.value);
    else open.value?.undo();
  }

  const first = { capture: true };
  useEventListener(['pointerdown', 'focusin', 'change', 'paste'], beginGesture, first);
  useEventListener('input', (event) => (isTyping = isIn(event, TEXT_FIELD)), first);
  useEventListener('keydown', press, first);

  // Another program's change is a step of its own, so that undoing one's own edit never takes it along unseen.
  client.on('workspace.changedOutside', () => gesture++);

  /** For when something that an earlier state needs has left the disk. */
  function forgetAll(): void {
    histories.clear();
    open.value?.forget();
    tray.withdrawUndos();
  }

  return { open, histories: () => histories, gesture: () => gesture, forgetAll };
});
