import { UserError } from '#app/errors/user-error.ts';
import { sameContent } from '#app/springs/same-content.ts';

/**
 * Refuses an edit that started from `base`, when the workspace holds something else by now. Call it in the
 * transaction that saves the edit.
 */
export function requireUnchanged<Value>(stored: Value | undefined, base: Value, subject: string): void {
  if (sameContent(stored, base)) return;
  throw new UserError(
    `Your last edit was not saved: another window or program has changed ${subject}. Look at it, and make your edit again.`,
    'conflict',
  );
}
