import { statfs } from 'node:fs/promises';

/** The bytes that can still be written in a folder. Undefined where its disk does not say. */
export function freeBytesIn(folder: string): Promise<number | undefined> {
  return statfs(folder).then(
    ({ bavail, bsize, blocks }) => (blocks > 0 ? bavail * bsize : undefined),
    () => undefined,
  );
}
