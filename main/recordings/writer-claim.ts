import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { errorCodeOf } from './disk.ts';

const FILE_NAME = 'writer.json';
/** Giving up a claim of this size makes room, on a full disk, for the recording's last manifest. */
const RESERVED_BYTES = 128 * 1024;

const claimSchema = z.object({ host: z.string(), pid: z.int().positive(), uptime: z.number() });

/** Notes in the folder which process is writing it. */
export function claimFolder(folder: string): void {
  const claim: z.output<typeof claimSchema> = { host: hostname(), pid: process.pid, uptime: uptime() };
  writeFileSync(join(folder, FILE_NAME), JSON.stringify(claim).padEnd(RESERVED_BYTES));
}

export function releaseFolder(folder: string): void {
  rmSync(join(folder, FILE_NAME), { force: true });
}

/** Whether the process that claimed the folder still runs. */
export function hasLiveWriter(folder: string): boolean {
  try {
    const claim = claimSchema.parse(JSON.parse(readFileSync(join(folder, FILE_NAME), 'utf8')));
    // After a restart, or on another computer, the same number is another process.
    return claim.host === hostname() && claim.uptime <= uptime() && process.kill(claim.pid, 0);
  } catch (error) {
    return errorCodeOf(error) === 'EPERM';
  }
}
