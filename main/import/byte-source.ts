import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import type { ByteSource } from './format.ts';

export function sourceOf(name: string, size: number, readInto: ByteSource['readInto']): ByteSource {
  return {
    name,
    size,
    readInto,
    read(offset, length) {
      const target = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
      return target.subarray(0, target.length > 0 ? readInto(target, offset) : 0);
    },
  };
}

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return sourceOf(name, bytes.length, (target, offset) => {
    const part = bytes.subarray(offset, offset + target.length);
    target.set(part);
    return part.length;
  });
}

/** The same bytes, with a call before each read that is told how many have been asked for so far. */
export function watchedSource(source: ByteSource, onRead: (bytes: number) => void): ByteSource {
  let total = 0;
  return sourceOf(source.name, source.size, (target, offset) => {
    onRead(total);
    const count = source.readInto(target, offset);
    total += count;
    return count;
  });
}

function open(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') {
      throw new UserError(`${path}: there is no such file. Check its name and folder.`, 'not-found');
    }
    throw new UserError(`${path}: the file can't be opened (${messageOf(error)}).`, 'storage');
  }
}

/** Opens a file for the length of a call. Bytes that a logger appends meanwhile, or after `size`, are left out. */
export async function withFileSource<Result>(
  file: string | { path: string; size?: number | undefined },
  use: (source: ByteSource) => Promise<Result>,
  name?: string,
): Promise<Result> {
  const { path, size: wantedSize = Infinity } = typeof file === 'string' ? { path: file } : file;
  const descriptor = open(path);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new UserError(`${path} is a folder or a device. Name a data file.`);
    const size = Math.min(wantedSize, stats.size);
    return await use(
      sourceOf(name ?? basename(path), size, (target, offset) => {
        const wanted = Math.min(target.length, size - offset);
        let filled = 0;
        while (filled < wanted) {
          const count = readSync(descriptor, target, filled, wanted - filled, offset + filled);
          if (count === 0) break;
          filled += count;
        }
        return filled;
      }),
    );
  } finally {
    closeSync(descriptor);
  }
}
