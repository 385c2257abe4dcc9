import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { UserError } from '#app/errors/user-error.ts';
import { discard } from './discard.ts';

/** A virus scanner or a sync program lets go of a file within this time. Excel does not. */
const PATIENCE_MS = 6000;
const PAUSE_MS = 100;
const DRAFT_PREFIX = '.springlab-';
/** An older lock file is taken for what a crash left behind. */
const LOCK_LIFE_MS = 12 * 3_600_000;

function openElsewhere(path: string, advice = ''): UserError {
  return new UserError(
    `${path} is open in Excel or another program. Close it there, or choose another name; the file is unchanged.${advice}`,
    'storage',
  );
}

/** Windows itself refuses to replace an open file. Elsewhere only the lock files of Excel and LibreOffice tell. */
function refuseIfLocked(path: string): void {
  if (process.platform === 'win32' || !existsSync(path)) return;
  for (const name of [`~$${basename(path)}`, `.~lock.${basename(path)}#`]) {
    const lock = join(dirname(path), name);
    if (existsSync(lock) && Date.now() - statSync(lock).mtimeMs < LOCK_LIFE_MS)
      throw openElsewhere(path, ` If it is not open, delete ${lock}.`);
  }
}

async function replace(from: string, path: string): Promise<void> {
  for (const deadline = performance.now() + PATIENCE_MS; ; await delay(PAUSE_MS)) {
    try {
      return await rename(from, path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
      if (isFolder) throw new UserError(`${path} is a folder. Name a file.`);
      if (code !== 'EBUSY' && code !== 'EPERM') throw error;
      if (performance.now() > deadline) throw openElsewhere(path);
    }
  }
}

/** A new name in the folder of `path`, for what is not finished. */
export function draftBeside(path: string): string {
  return join(dirname(path), `${DRAFT_PREFIX}${randomUUID()}.part`);
}

/** Writes a file whole or not at all: `write` fills a temporary file beside it, which then takes its name or `finalPath`. */
export async function writeWhole<Result>(
  path: string,
  write: (temporaryPath: string) => Result | Promise<Result>,
  finalPath: (result: Result) => string = () => path,
): Promise<Result> {
  refuseIfLocked(path);
  const temporaryPath = draftBeside(path);
  try {
    const result = await write(temporaryPath);
    const handle = await open(temporaryPath, 'r+');
    await handle.sync().finally(() => handle.close());
    await replace(temporaryPath, finalPath(result));
    return result;
  } catch (error) {
    discard(temporaryPath);
    const fault = error as NodeJS.ErrnoException & { dest?: string };
    if ([fault.path, fault.dest].some((each) => each && basename(each).startsWith(DRAFT_PREFIX))) fault.path = path;
    throw error;
  }
}
