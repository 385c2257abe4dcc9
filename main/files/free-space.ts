import { statfsSync, type StatsFs } from 'node:fs';
import { statfs } from 'node:fs/promises';

const available = ({ bavail, bsize, blocks }: StatsFs): number | undefined => (blocks > 0 ? bavail * bsize : undefined);

/** The bytes that can still be written in a folder. Undefined where its disk does not say. */
export function freeBytesIn(folder: string): Promise<number | undefined> {
  return statfs(folder).then(available, () => undefined);
}

/** A disk that does not say is taken to have room. */
export function hasRoom(folder: string, bytes: number): boolean {
  try {
    return (available(statfsSync(folder)) ?? Infinity) >= bytes;
  } catch {
    return true;
  }
}
