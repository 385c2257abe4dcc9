import type { Outcome } from '#app/api/messages.ts';
import { isCancellation, messageOf, UserError, type Failure } from '#app/errors/user-error.ts';

const DISK_FULL = 'The disk is full. Free some space and try again; what was already saved is kept.';

const notPermitted = (path: string): Failure => ({
  code: 'storage',
  message: `${path}: no permission to use it, or it is read-only. Change its permissions or choose another place.`,
});

const systemFailures: Record<string, (path: string) => Failure> = {
  ENOENT: (path) => ({ code: 'not-found', message: `${path}: no such file or folder. Check the name.` }),
  ENOTDIR: (path) => ({ code: 'not-found', message: `${path}: a part of this path is not a folder. Check the name.` }),
  EISDIR: (path) => ({ code: 'invalid-input', message: `${path} is a folder. Name a file.` }),
  EEXIST: (path) => ({ code: 'conflict', message: `${path} already exists. Choose another name.` }),
  ENAMETOOLONG: (path) => ({ code: 'invalid-input', message: `${path}: the name is too long. Choose a shorter one.` }),
  EBUSY: (path) => ({ code: 'storage', message: `${path} is open in another program. Close it there and try again.` }),
  ENOSPC: () => ({ code: 'storage', message: DISK_FULL }),
  EFBIG: () => ({ code: 'storage', message: 'The disk is full, or does not take a file this large. Choose another.' }),
  EDQUOT: () => ({ code: 'storage', message: DISK_FULL }),
  EACCES: notPermitted,
  EPERM: notPermitted,
  EROFS: notPermitted,
};

const DATABASE = "The workspace's database";
const damagedDatabase: Failure = {
  code: 'damaged',
  message: `${DATABASE} is damaged. Restore a backup, or one of the daily copies in its backups folder.`,
};

/** For damage that a query shows, without saying where. */
const damagedRow: Failure = {
  code: 'damaged',
  message: `${DATABASE} has a damaged entry. Check the workspace for damage to see which, and restore a backup.`,
};

/** By SQLite's primary result code. */
const databaseFailures: Record<number, Failure> = {
  5: { code: 'storage', message: `${DATABASE} is busy in another program. Try again in a moment.` },
  8: notPermitted(DATABASE),
  10: {
    code: 'storage',
    message: `${DATABASE} could not be read or written. Check that its disk is there and not full.`,
  },
  11: damagedDatabase,
  13: { code: 'storage', message: DISK_FULL },
  14: notPermitted(DATABASE),
  26: damagedDatabase,
};

/** Those that SQLite tells only by their words. */
const wordedFailures: Record<string, Failure> = {
  'malformed JSON': damagedRow,
  'unsupported file format': damagedDatabase,
};

/** Any error as a code and a message that says what to do. Only a fault of the program itself is `internal`. */
export function toFailure(error: unknown): Failure {
  if (isCancellation(error)) return { code: 'cancelled', message: 'Cancelled.' };
  if (error instanceof UserError) return { code: error.code, message: error.message };
  const {
    code = '',
    path = 'The file',
    errcode = 0,
  } = (error ?? {}) as { code?: string; path?: string; errcode?: number };
  return (
    systemFailures[code]?.(path) ??
    databaseFailures[errcode & 0xff] ??
    (errcode ? wordedFailures[messageOf(error)] : undefined) ?? {
      code: 'internal',
      message: `SpringLab met a fault of its own: ${messageOf(error)}`,
    }
  );
}

export function databaseDamage(): UserError {
  return new UserError(damagedDatabase.message, damagedDatabase.code);
}

export function damagedEntry(): UserError {
  return new UserError(damagedRow.message, damagedRow.code);
}

/** As against damage to a file that is being read, or to a recording. */
export function isDatabaseDamage(error: unknown): boolean {
  return toFailure(error).message === damagedDatabase.message;
}

/** Where an error arose, though it may have come from another thread or process. Undefined for a plain `UserError`. */
export function traceOf(error: unknown): string | undefined {
  if (error instanceof UserError) return typeof error.cause === 'string' ? error.cause : undefined;
  return (error as Error | undefined)?.stack ?? String(error);
}

/** Runs work at a boundary that only data can cross. The stack of an internal fault goes to standard error. */
export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code !== 'internal') return { failure };
    if (!(error instanceof UserError)) console.error(error);
    return { failure: { ...failure, trace: traceOf(error) } };
  }
}
