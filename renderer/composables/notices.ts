import { defineStore } from 'pinia';
import { onScopeDispose, shallowRef, useId } from 'vue';
import type { CommandName } from '#app/api/contract.ts';
import { isCancellation, messageOf, UserError } from '#app/errors/user-error.ts';
import { call, client } from '#renderer/host/api.ts';

export interface Notice {
  id: number;
  text: string;
  failed?: boolean;
  /** The work that failed, such as a command. The message goes when that work is tried again. */
  cause?: string;
  /** A button, such as Undo. */
  offer?: { label: string; run(): unknown };
}

const DONE_MS = 4000;
const UNDO_MS = 15_000;
const MOST_KEPT = 4;

/** The short messages at the top of the window. An error stays until it is dismissed, or its cause has gone. */
export const useNotices = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id);
  }

  function show(notice: Omit<Notice, 'id'>): number {
    const id = ++lastId;
    const others = notices.value.filter((shown) => shown.failed && shown.text !== notice.text);
    notices.value = [...others, { ...notice, id }].slice(-MOST_KEPT);
    if (!notice.failed) setTimeout(() => dismiss(id), notice.offer ? UNDO_MS : DONE_MS);
    return id;
  }

  function withdraw(isPast: (notice: Notice) => boolean): void {
    if (notices.value.some(isPast)) notices.value = notices.value.filter((notice) => !isPast(notice));
  }

  const withdrawUndos = (): void => withdraw((notice) => !notice.failed && !!notice.offer);
  /** Without a cause, the errors that have none: they are about the screen that they were shown on. */
  const withdrawErrors = (cause?: string): void => withdraw((notice) => !!notice.failed && notice.cause === cause);
  client.onStart(withdrawErrors);

  return { notices, show, dismiss, withdrawUndos, withdrawErrors };
});

export function showDone(text: string): void {
  useNotices().show({ text });
}

export function showError(error: unknown): void {
  showErrorOf(client.commandThatFailed(error), error);
}

function showErrorOf(cause: string | undefined, error: unknown): void {
  if (isCancellation(error)) return;
  if (!(error instanceof UserError)) {
    console.error(error);
    const text = ((error as Error | undefined)?.stack ?? String(error)).slice(0, 10_000);
    call('application.logFault', { text }).catch(() => undefined);
  }
  useNotices().show({ text: messageOf(error), failed: true, cause });
}

/** Says that something went wrong, until the command that puts it right is tried. */
export function showErrorUntil(command: CommandName, message: string): void {
  showErrorOf(command, new UserError(message));
}

/** For a component's own work, such as a paste. Its error goes at the next try, or with the component. */
export function useAttempts(): (work: () => unknown) => Promise<void> {
  const [tray, cause] = [useNotices(), useId()];
  onScopeDispose(() => tray.withdrawErrors(cause));
  return async (work) => {
    tray.withdrawErrors(cause);
    try {
      await work();
    } catch (error) {
      showErrorOf(cause, error);
    }
  };
}
