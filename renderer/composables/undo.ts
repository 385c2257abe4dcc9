import { useEventListener } from '@vueuse/core';
import { watch } from 'vue';
import type { Step } from '#renderer/editing/undo-stack.ts';
import { confirmTyped, dropTyped } from './action.ts';
import { editor } from './document.ts';
import { showDone, useNotices } from './notices.ts';

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';

export const canUndo = (): boolean => Boolean(editor.steps.toUndo) || editor.holding.length > 0;

async function announce(verb: string, work: Promise<string | undefined>): Promise<void> {
  useNotices().withdrawUndos();
  const label = await work;
  if (label) showDone(`${verb} ${label}`);
}

export const undo = (step?: Step): Promise<void> => announce('Undid', editor.undo(step));
export const redo = (): Promise<void> => announce('Redid', editor.redo());

/** The screen, and what is open on it. */
const place = (): string => location.hash.split(/[/?]/, 3).join('/');

/** Says what a command has done, such as a deletion, and makes it a step of undo. */
export function showUndo(text: string, takeBack: () => unknown): void {
  const here = place();
  const step: Step = { label: `“${text}”`, isAtHand: () => place() === here, undo: takeBack };
  editor.note(step);
  useNotices().show({ text, offer: { label: 'Undo', run: () => undo(step) } });
}

/** Says what the edit just made has done, and offers its undo. A form that edits no document gives its own way back. */
export function showEdit(text: string, takeBack?: () => unknown): void {
  const earlier = editor.latest.value;
  editor.confirm();
  const run = editor.latest.value === earlier ? takeBack : () => undo();
  useNotices().show({ text, offer: run && { label: 'Undo', run } });
}

/** For when something that an earlier state needs has left the disk. */
export function forgetUndo(): void {
  editor.steps.clear();
  useNotices().withdrawUndos();
}

const isIn = ({ target }: Event, selector: string): boolean => target instanceof Element && !!target.closest(selector);

/** On a Korean or Russian layout the key gives another letter, and its place on the keyboard decides. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** Ctrl+Z and Ctrl+Y act on the text being typed, or else on the last edit or deletion. */
export function useUndoKeys(): void {
  let isTyping = false;

  function press(event: KeyboardEvent): void {
    if (['Enter', 'Escape', 'F2'].includes(event.key) && !isIn(event, 'textarea')) isTyping = false;
    const letter = letterOf(event);
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (letter !== 'z' && letter !== 'y')) return;
    // The browser would take back only some of the keys, and half of a figure is another figure.
    if (letter === 'z' && isIn(event, 'input') && dropTyped()) {
      isTyping = false;
      return event.preventDefault();
    }
    if (isTyping || isIn(event, '[aria-modal=true]')) return;
    // The browser's own undo would change a field that was edited long ago.
    event.preventDefault();
    confirmTyped();
    void (letter === 'z' && !event.shiftKey ? undo() : redo());
  }

  const first = { capture: true };
  useEventListener(['focusin', 'focusout', 'paste'], () => (isTyping = false), first);
  useEventListener('input', (event) => (isTyping = isIn(event, TEXT_FIELD)), first);
  useEventListener('keydown', press, first);
  // An offer is of the latest step only.
  watch(editor.latest, useNotices().withdrawUndos, { flush: 'sync' });
}
