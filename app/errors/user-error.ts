export type FailureCode =
  | 'invalid-input'
  | 'ambiguous'
  | 'limit'
  | 'not-found'
  | 'conflict'
  | 'damaged'
  | 'storage'
  | 'device'
  | 'cancelled'
  | 'internal';

/** A failure as plain data, which is how it crosses to a window or back from a worker. */
export interface Failure {
  code: FailureCode;
  message: string;
  /** The stack of a fault of the program itself, for the log. */
  trace?: string;
}

/** Something that the user can put right. The message names the cause, the place and the remedy. */
export class UserError extends Error {
  readonly code: FailureCode;

  constructor(message: string, code: FailureCode = 'invalid-input', trace?: string) {
    super(message, trace === undefined ? undefined : { cause: trace });
    this.name = 'UserError';
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof UserError
    ? error.code === 'cancelled'
    : error instanceof Error && error.name === 'AbortError';
}

/** The message of something that the user can put right. A cancellation or a bug goes on its way. */
export function remedyFor(error: unknown): string {
  if (error instanceof UserError && !isCancellation(error)) return error.message;
  throw error;
}
