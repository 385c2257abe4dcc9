import { UserError } from './user-error.ts';

/** A result, or the reason why the user's input has none. */
export function attempt<Value>(work: () => Value): { value?: Value; refusal?: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof UserError) return { refusal: error.message };
    throw error;
  }
}
