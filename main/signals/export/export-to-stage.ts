import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Exported } from '#app/api/recordings.ts';
import type { ServiceContext } from '#main/context/context.ts';

/** Writes a file for the window to save. `write` gives its warnings, and nothing is left if it fails. */
export async function exportToStage(
  { files }: Pick<ServiceContext, 'files'>,
  name: string,
  write: (path: string) => Promise<string[]>,
): Promise<Exported> {
  const { file, path } = files.reserve(name);
  try {
    return { file, warnings: await write(path) };
  } catch (error) {
    await rm(dirname(path), { recursive: true, force: true, maxRetries: 3 });
    throw error;
  }
}
