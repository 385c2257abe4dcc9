import { hash } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { discard } from '#main/files/discard.ts';

/** One line for each place in a recording where any reader, in any program, has met damage. */
const logOf = (folder: string): string => join(folder, 'damage.log');

/** Gives the function that notes a damaged place. A place that is new changes the recording's stamp. */
export function damageLog(folder: string): (place: string) => void {
  const path = logOf(folder);
  let known: Set<string> | undefined;
  return (place) => {
    try {
      known ??= new Set(existsSync(path) ? readFileSync(path, 'utf8').split('\n') : []);
      if (!known.has(place)) appendFileSync(path, `${place}\n`);
      known.add(place);
    } catch {
      // The workspace is read-only or full, and then no stored verdict is used.
    }
  };
}

export function forgetDamage(folder: string): void {
  discard(logOf(folder));
}

/**
 * What was worked out from a recording holds as long as this stays the same. It changes when the recording is resumed,
 * replaced, mended or removed, and when damage is found in it.
 */
export function recordingStamp(folder: string): string {
  const [state, log] = [folder, logOf(folder)].map((path) => statSync(path, { throwIfNoEntry: false }));
  return [state?.ino, state?.mtimeMs, log?.size].join();
}

/** The same, and it also changes when any program writes to one of the files. It takes too long for a list of all tests. */
export function stampOfFiles(folder: string): string {
  const states = readdirSync(folder).map((name) => statSync(join(folder, name), { throwIfNoEntry: false }));
  return hash('sha256', [recordingStamp(folder), ...states.flatMap((state) => [state?.size, state?.mtimeMs])].join());
}
