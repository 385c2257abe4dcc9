import { closeSync, fdatasync, openSync, truncateSync } from 'node:fs';
import { promisify } from 'node:util';
import { writeAt } from '#main/base/disk.ts';

const syncData = promisify(fdatasync);

/** A file that is written in place. One that is not kept open is opened for each write. */
export class SeriesFile {
  private readonly path: string;
  private readonly kept: number | undefined;
  private isSynced = true;

  constructor(path: string, keepOpen: boolean, exists: boolean) {
    this.path = path;
    const descriptor = openSync(path, exists ? 'r+' : 'wx');
    if (keepOpen) this.kept = descriptor;
    else closeSync(descriptor);
  }

  write(bytes: Uint8Array, position: number): void {
    const descriptor = this.kept ?? openSync(this.path, 'r+');
    try {
      this.isSynced = false;
      writeAt(descriptor, bytes, position);
    } finally {
      if (this.kept === undefined) closeSync(descriptor);
    }
  }

  truncate(bytes: number): void {
    truncateSync(this.path, bytes);
    this.isSynced = false;
  }

  /** Waits until what was written is on the disk itself. */
  async sync(): Promise<void> {
    if (this.isSynced) return;
    const descriptor = this.kept ?? openSync(this.path, 'r+');
    try {
      this.isSynced = true;
      await syncData(descriptor);
    } finally {
      if (this.kept === undefined) closeSync(descriptor);
    }
  }

  close(): void {
    if (this.kept !== undefined) closeSync(this.kept);
  }
}
