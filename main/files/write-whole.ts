import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';

function openElsewhere(path: string): UserError {
  return new UserError(
    `${path} is open in Excel or another program. Close it there, or choose another name; the file is unchanged.`,
    'storage',
  );
}

/** Windows refuses to replace an open file. Elsewhere only the lock files of Excel and LibreOffice tell. */
function hasLockFile(path: string): boolean {
  const name = basename(path);
  return existsSync(path) && [`~$${name}`, `.~lock.${name}#`].some((lock) => existsSync(join(dirname(path), lock)));
}

/** Writes a file whole or not at all: `write` fills a temporary file beside it, which then takes its name. */
export async function writeWhole(path: string, write: (temporaryPath: string) => unknown): Promise<void> {
  if (hasLockFile(path)) throw openElsewhere(path);
  const temporaryPath = join(dirname(path), `.springlab-${randomUUID()}.part`);
  try {
    await write(temporaryPath);
    const handle = await open(temporaryPath, 'r+');
    await handle.sync().finally(() => handle.close());
    await rename(temporaryPath, path);
  } catch (error) {
    await rm(temporaryPath, { force: true }).catch(() => undefined);
    const fault = error as NodeJS.ErrnoException & { dest?: string };
    if (fault.syscall === 'rename' && (fault.code === 'EBUSY' || fault.code === 'EPERM')) throw openElsewhere(path);
    if (fault.path === temporaryPath || fault.dest === temporaryPath) fault.path = path;
    throw error;
  }
}
