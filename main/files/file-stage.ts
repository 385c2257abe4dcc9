import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { FileRef } from '#app/api/files.ts';
import { UserError } from '#app/errors/user-error.ts';
import { safeFileName } from './safe-file-name.ts';

/** Holds the files on their way between a window and the services, and gives the window a token for each. */
export class FileStage {
  private readonly paths = new Map<string, string>();
  private folder: string | undefined;

  /** A file that the user chose, read where it is. */
  adopt(path: string): FileRef {
    const token = randomUUID();
    this.paths.set(token, path);
    return { token, name: basename(path) };
  }

  /** A place of this name for an upload or an export, removed when the application closes. */
  reserve(name: string): { file: FileRef; path: string } {
    this.folder ??= mkdtempSync(join(tmpdir(), 'springlab-'));
    const path = join(mkdtempSync(join(this.folder, 'file-')), safeFileName(name));
    return { file: this.adopt(path), path };
  }

  pathOf(file: Pick<FileRef, 'token'>): string {
    const path = this.paths.get(file.token);
    if (path === undefined) throw new UserError('That file is no longer at hand. Choose it again.', 'not-found');
    return path;
  }

  clear(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
