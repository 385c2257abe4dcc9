import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sum } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { sha256Schema } from '#app/attachments/photograph.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { renameDurably, storageError } from '#main/base/disk.ts';
import { KEPT_FOLDER } from '#main/workspace/layout.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** A file that nothing names may be one whose row is about to be written. After this long, its writer was killed. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

export const isKeptName = (name: string): boolean => sha256Schema.safeParse(name).success;

/** Files that never change, each named by its SHA-256. One is whole on the disk before any row names it. */
export class KeptFiles {
  private readonly folder: string;

  constructor({ folder }: Pick<Workspace, 'folder'>, name = KEPT_FOLDER) {
    this.folder = join(folder, name);
  }

  async keep(bytes: Uint8Array): Promise<string> {
    const sha256 = hash('sha256', bytes);
    try {
      mkdirSync(this.folder, { recursive: true });
      await writeWhole(this.pathOf(sha256), (draft) => writeFile(draft, bytes));
    } catch (error) {
      throw storageError(error, this.folder);
    }
    return sha256;
  }

  /** `what` begins the message when the file is not as it was kept. */
  read(sha256: string, what: string): Buffer {
    const bytes = this.soundBytes(sha256);
    if (bytes) return bytes;
    throw new UserError(this.fault(sha256, what)!, 'damaged');
  }

  fault(sha256: string, what: string): string | undefined {
    if (this.soundBytes(sha256)) return undefined;
    const cause = this.has(sha256) ? 'has been changed or damaged on the disk' : 'is missing from the disk';
    return `${what} ${cause}. Restore a backup that has it.`;
  }

  sizeOf(sha256: string): number {
    return statSync(this.pathOf(sha256), { throwIfNoEntry: false })?.size ?? 0;
  }

  /** Of those that are there. */
  paths(names: readonly string[] = this.names()): string[] {
    return [...new Set(names)].filter((name) => this.has(name)).map((name) => this.pathOf(name));
  }

  /** Moves in the sound files of another folder, where this workspace lacks them or has them damaged. */
  adopt(source: KeptFiles, names = source.names()): void {
    for (const name of names.filter((each) => source.soundBytes(each) && !this.soundBytes(each))) {
      mkdirSync(this.folder, { recursive: true });
      renameDurably(source.pathOf(name), this.pathOf(name));
    }
  }

  /** Removes the files that were `named` and are no longer `used`, and what a kill left behind. Gives their bytes. */
  removeUnused(used: ReadonlySet<string>, named: ReadonlySet<string>): number {
    const isAbandoned = (name: string): boolean =>
      (isKeptName(name) || name.endsWith('.part')) &&
      Date.now() - statSync(this.pathOf(name)).mtimeMs > ABANDONED_AFTER_MS;
    const unused = this.entries().filter((name) => !used.has(name) && (named.has(name) || isAbandoned(name)));
    const bytes = sum(unused, (name) => this.sizeOf(name));
    for (const name of unused) rmSync(this.pathOf(name), { force: true, maxRetries: 3 });
    return bytes;
  }

  private has(sha256: string): boolean {
    return isKeptName(sha256) && existsSync(this.pathOf(sha256));
  }

  private entries(): string[] {
    return existsSync(this.folder) ? readdirSync(this.folder) : [];
  }

  private names(): string[] {
    return this.entries().filter(isKeptName);
  }

  private pathOf(name: string): string {
    return join(this.folder, name);
  }

  private soundBytes(sha256: string): Buffer | undefined {
    const bytes = this.has(sha256) ? readFileSync(this.pathOf(sha256)) : undefined;
    return bytes && hash('sha256', bytes) === sha256 ? bytes : undefined;
  }
}
