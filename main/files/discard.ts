import { rmSync } from 'node:fs';

/** Removes a temporary file or folder. One that another program holds is left: no work should fail for that. */
export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // It only takes up room.
  }
}
