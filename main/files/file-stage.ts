import { randomUUID } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { FileRef } from '#app/api/files.ts';
import { UserError } from '#app/errors/user-error.ts';
import { discard } from './discard.ts';
import { hasRoom } from './free-space.ts';
import { safeFileName } from './safe-file-name.ts';

const WORKING_BYTES = 32 * 2 ** 20;

/** Holds the files on their way between a window and the services, and gives the window a token for each. */
export class FileStage {
  /** A folder on another disk, which is used while the temporary folder is full. */
  spareFolder: string | undefined;
  private readonly paths = new Map<string, string>();
  /** Its own folders, by the folder that each is in. */
  private readonly folders = new Map<string, string>();

  /** A file that the user chose, read where it is. */
  adopt(path: string): FileRef {
    const token = randomUUID();
    this.paths.set(token, path);
    return { token, name: basename(path) };
  }

  /** A place of this name for an upload or an export, removed when the application closes. */
  reserve(name: string): { file: FileRef; path: string } {
    const parent = this.spareFolder && !hasRoom(tmpdir(), WORKING_BYTES) ? this.spareFolder : tmpdir();
    if (!this.folders.has(parent)) this.folders.set(parent, mkdtempSync(join(parent, 'springlab-')));
    const path = join(mkdtempSync(join(this.folders.get(parent)!, 'file-')), safeFileName(name));
    return { file: this.adopt(path), path };
  }

  pathOf(file: Pick<FileRef, 'token'>): string {
    const path = this.paths.get(file.token);
    if (path === undefined) throw new UserError('That file is no longer at hand. Choose it again.', 'not-found');
    return path;
  }

  clear(): void {
    this.folders.forEach(discard);
  }
}
