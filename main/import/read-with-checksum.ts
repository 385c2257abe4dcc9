import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { sum } from 'd3-array';
import { installation } from '#main/base/installation.ts';
import { sha256Of } from './checksum.ts';
import type { DataFile } from './read-run-files.ts';

/** From this size, the checksum takes longer than starting a thread for it. */
const WORTH_A_THREAD_BYTES = 32 * 2 ** 20;

/** A file that cannot be opened is reported by its reader. */
const sizeOf = (path: string): Promise<number | undefined> =>
  stat(path).then(
    ({ size }) => size,
    () => undefined,
  );

/** Reads files, and gives the SHA-256 of the very bytes that were read, even if a logger still adds to them. */
export async function readWithChecksum<Result>(
  given: readonly DataFile[],
  read: (files: DataFile[]) => Promise<Result>,
): Promise<[Result, sha256: string]> {
  const files = await Promise.all(
    given.map(async ({ path, options }) => ({ path, options, size: await sizeOf(path) })),
  );
  if (sum(files, ({ size }) => size) < WORTH_A_THREAD_BYTES) return [await read(files), await sha256Of(files)];
  const thread = new Worker(installation.checksum, { workerData: files });
  const answer = once(thread, 'message').then(
    ([sha256]) => sha256 as string,
    () => undefined,
  );
  try {
    return [await read(files), (await answer) ?? (await sha256Of(files))];
  } finally {
    await thread.terminate();
  }
}
