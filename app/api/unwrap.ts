import { UserError } from '#app/errors/user-error.ts';
import type { Outcome } from './messages.ts';

/** Turns a failure that crossed a boundary as data back into an error. */
export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ('failure' in outcome) throw new UserError(outcome.failure.message, outcome.failure.code, outcome.failure.trace);
  return outcome.value;
}
