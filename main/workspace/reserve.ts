import { randomBytes } from 'node:crypto';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasRoom } from '#main/files/free-space.ts';
import { RESERVE_FILE } from './layout.ts';

const RESERVE_BYTES = 4 * 2 ** 20;

/** Holds some disk space back. Even removing things from the database needs a little. */
export function keepReserve(folder: string): void {
  const path = join(folder, RESERVE_FILE);
  if (statSync(path, { throwIfNoEntry: false })?.size === RESERVE_BYTES || !hasRoom(folder, 4 * RESERVE_BYTES)) return;
  // Random bytes take their full room on a disk that compresses.
  writeFileSync(path, randomBytes(RESERVE_BYTES));
}

/** Gives the space back if the disk needs it. */
export function spendReserve(folder: string): void {
  if (!hasRoom(folder, RESERVE_BYTES)) rmSync(join(folder, RESERVE_FILE), { force: true });
}
