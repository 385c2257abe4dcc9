import { closeSync, fsyncSync, openSync, readSync, renameSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, UserError } from '#app/errors/user-error.ts';

const RENAME_PAUSE_MS = 25;
const BRIEF_PATIENCE_MS = 700;
/** Long enough for a virus scanner or a sync program to finish with a file. */
export const HELD_PATIENCE_MS = 10_000;

export function errorCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failed write, in words that say what to do about it. */
export function storageError(error: unknown, place: string): UserError {
  if (error instanceof UserError) return error;
  const code = errorCodeOf(error) ?? '';
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) {
    return new UserError(`The disk that holds ${place} is full. Free some space, or use another disk.`, 'storage');
  }
  const cause = ['EACCES', 'EPERM', 'EROFS'].includes(code)
    ? 'it is read-only. Allow writing there, or use another folder'
    : `${messageOf(error)}. Check the folder and its disk`;
  return new UserError(`Could not write to ${place}: ${cause}.`, 'storage');
}

/** Writes every byte: a single call may take only some of them. */
export function writeAt(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Fills `target` as far as the file goes, and returns the bytes read. An absent file has none. */
export function readAt(path: string, target: Uint8Array, position: number): number {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r');
  } catch (error) {
    if (errorCodeOf(error) === 'ENOENT') return 0;
    throw error;
  }
  try {
    let done = 0;
    while (done < target.length) {
      const count = readSync(descriptor, target, done, target.length - done, position + done);
      if (count === 0) break;
      done += count;
    }
    return done;
  } finally {
    closeSync(descriptor);
  }
}

/** Windows refuses to replace a file for as long as a reader, a virus scanner or a sync program has it open. */
export const isHeldElsewhere = (error: unknown): boolean =>
  ['EPERM', 'EBUSY', 'EACCES'].includes(errorCodeOf(error) ?? '');

/** Holds up the thread. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function renamePatiently(from: string, to: string, patienceMs: number): void {
  for (const deadline = performance.now() + patienceMs; ;) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeldElsewhere(error) || performance.now() > deadline) throw error;
      pause(RENAME_PAUSE_MS);
    }
  }
}

/** Makes the new names in a folder survive a power cut. Windows cannot sync a folder, and journals the names anyway. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Some network file systems cannot sync a folder either.
    if (errorCodeOf(error) !== 'EINVAL') throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** The thread is held up while another program has the file, so one that reads a port leaves `patienceMs` short. */
export function renameDurably(from: string, to: string, patienceMs = BRIEF_PATIENCE_MS): void {
  renamePatiently(from, to, patienceMs);
  syncFolder(dirname(to));
}
