import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { storageError, writeAt } from '#main/base/disk.ts';

const MOST_IN_MEMORY = 4 * 2 ** 20;

/** Puts bytes by: the first in memory, and the rest in a temporary file that has no name, so that none is left behind. */
export class Spool {
  private descriptor: number | undefined;
  private size = 0;

  /** Gives the function that reads them back. */
  add(bytes: Buffer): () => Buffer {
    const [position, { length }] = [this.size, bytes];
    this.size += length;
    if (this.size <= MOST_IN_MEMORY) return () => bytes;
    try {
      writeAt(this.open(), bytes, position);
    } catch (error) {
      throw storageError(error, tmpdir());
    }
    return this.reader(position, length);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Apart from `add`, so that it does not hold on to the bytes. */
  private reader(position: number, length: number): () => Buffer {
    return () => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(this.descriptor!, bytes, 0, length, position));
    };
  }

  private open(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    const path = join(tmpdir(), `springlab-${randomUUID()}`);
    this.descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return this.descriptor;
  }
}
