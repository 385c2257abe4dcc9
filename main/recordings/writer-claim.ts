import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { errorCodeOf } from '#main/base/disk.ts';

const FILE_NAME = 'writer.json';
/** Giving up a claim of this size makes room, on a full disk, for the recording's last manifest. */
const RESERVED_BYTES = 256 * 1024;
export const HEARTBEAT_MS = 1000;
/** A recording whose writer has missed this many heartbeats is dead. */
const PATIENCE_MS = 5 * HEARTBEAT_MS;

const claimSchema = z.object({ host: z.string(), pid: z.int().positive(), heartbeat: z.number() });

function claimText(): string {
  const claim: z.output<typeof claimSchema> = { host: hostname(), pid: process.pid, heartbeat: Date.now() };
  return JSON.stringify(claim);
}

/** Notes in the folder that it is being written. */
export function claimFolder(folder: string, reservesSpace = false): void {
  writeFileSync(join(folder, FILE_NAME), claimText().padEnd(reservesSpace ? RESERVED_BYTES : 0));
}

/** The heartbeat. It is written in place, and one that is missed does no harm. */
export function renewClaim(folder: string): void {
  try {
    writeFileSync(join(folder, FILE_NAME), claimText(), { flag: 'r+' });
  } catch {
    // Another program has the file for the moment.
  }
}

export function releaseFolder(folder: string): void {
  try {
    rmSync(join(folder, FILE_NAME), { force: true });
  } catch {
    // Another program has the file. Without a heartbeat the claim soon lapses.
  }
}

/** Process ids are reused, so one that exists proves nothing. One that does not saves the wait for the heartbeat. */
export function isGone(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCodeOf(error) === 'ESRCH';
  }
}

/** Whether the folder's writer has given a heartbeat lately. */
export function hasLiveWriter(folder: string): boolean {
  return isClaimed(folder, PATIENCE_MS);
}

export function isClaimed(folder: string, patienceMs: number): boolean {
  try {
    const { host, pid, heartbeat } = claimSchema.parse(JSON.parse(readFileSync(join(folder, FILE_NAME), 'utf8')));
    return Math.abs(Date.now() - heartbeat) < patienceMs && !(host === hostname() && isGone(pid));
  } catch {
    return false;
  }
}
