import { onScopeDispose, provide, shallowReactive, shallowRef, watch } from 'vue';
import {
  type EditHistory,
  fingerprint,
  historyFrom,
  redone,
  undone,
  withEdit,
} from '#app/presentation/edit-history.ts';
import { listed } from '#app/text/words.ts';
import { type HeldEdit, heldEditsKey } from '#renderer/composables/draft.ts';
import { showDone, useNotices } from '#renderer/composables/notices.ts';
import { plain } from '#renderer/host/plain.ts';
import { type Undoable, useUndo } from '#renderer/composables/undo.ts';

export interface Edited<State> {
  /** Undefined until it is loaded. */
  get(): State | undefined;
  /** `get` must give the new state at once. */
  set(state: State): void;
  /** What differs, such as `gauges`. The edit may be on another tab, so the user is told. */
  partsChanged(before: State, after: State): string[];
}

const MOST_DOCUMENTS = 10;

/** Makes every change of a document a step of undo. The steps outlast the screen, unless the document changes meanwhile. */
export function useUndoHistory<State>(id: string, edited: Edited<State>): void {
  const [store, tray] = [useUndo(), useNotices()];
  const histories = store.histories() as Map<string, EditHistory<State>>;
  const history = shallowRef<EditHistory<State>>();
  const drafts = shallowReactive(new Set<HeldEdit>());
  provide(heldEditsKey, drafts);
  const held = (): HeldEdit[] => [...drafts].filter((draft) => draft.isHeld());

  function follow(print: string | undefined): void {
    const [state, earlier] = [plain(edited.get()), histories.get(id)];
    if (state === undefined) return;
    if (history.value) history.value = withEdit(history.value, state, store.gesture());
    else history.value = earlier && fingerprint(earlier.present) === print ? earlier : historyFrom(state);
  }

  function move(step: typeof undone, verb: string): void {
    const from = history.value;
    const to = from && step(from);
    if (!to || to === from) return;
    history.value = to;
    edited.set(plain(to.present));
    const parts = edited.partsChanged(from.present, to.present);
    tray.withdrawUndos();
    showDone(`${verb} the change${parts.length > 0 ? ` to the ${listed(parts)}` : ''}`);
  }

  /** An edit that is not valid was never saved. It is the latest, and goes first. */
  function undo(): void {
    const unsaved = held();
    if (unsaved.length === 0) return move(undone, 'Undid');
    for (const draft of unsaved) draft.drop();
    tray.withdrawUndos();
    showDone('Undid the change that could not be saved');
  }

  const undoable: Undoable = {
    canUndo: () => Boolean(history.value?.past.length) || held().length > 0,
    canRedo: () => Boolean(history.value?.future.length),
    changedAt: () => history.value?.gesture ?? 0,
    undo,
    redo: () => move(redone, 'Redid'),
    forget: () => (history.value &&= historyFrom(history.value.present)),
  };
  store.open = undoable;
  watch(() => fingerprint(edited.get()), follow, { immediate: true });
  onScopeDispose(() => {
    if (store.open === undoable) store.open = undefined;
    histories.delete(id);
    if (history.value) histories.set(id, history.value);
    if (histories.size > MOST_DOCUMENTS) histories.delete(histories.keys().next().value!);
  });
}
