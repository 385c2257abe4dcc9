import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from './installation.ts';

const CODE = /\.(js|ts|json)$/;
let digest: string | undefined;

/** Without the option `recursive`, which the archive of a packaged application may not take. */
function codeFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return codeFiles(path);
    return CODE.test(entry.name) ? [path] : [];
  });
}

export function digestOfCode(folders: readonly string[]): string {
  const hash = createHash('sha256');
  for (const path of folders.flatMap(codeFiles).sort()) hash.update(readFileSync(path));
  return hash.digest('hex');
}

/** Differs between any two builds whose code differs, whatever their version numbers say. */
export function buildDigest(): string {
  return (digest ??= digestOfCode(installation.code));
}
