import { createHash } from 'node:crypto';
import type { FileReading } from '#app/import/preview.ts';
import type { Progress } from '#main/base/call.ts';
import { withFileSource } from './byte-source.ts';
import { importFile, type FileImport } from './import-file.ts';
import { layoutIdOf, previewFiles } from './preview-file.ts';
import { addToHash, type DataFile } from './read-run-files.ts';

export const preview = (files: DataFile[], progress: Progress): Promise<FileReading> => previewFiles(files, progress);

export async function firstLook(
  files: DataFile[],
  progress: Progress,
): Promise<{ reading: FileReading; layoutId: string; sha256: string }> {
  const reading = await previewFiles(files, progress);
  const hash = createHash('sha256');
  for (const { path } of files) await withFileSource(path, async (source) => addToHash(hash, source));
  return { reading, layoutId: layoutIdOf(reading), sha256: hash.digest('hex') };
}

export async function record(job: FileImport, onProgress: Progress): Promise<void> {
  await importFile({ ...job, onProgress });
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    import: typeof import('./tasks.ts');
  }
}
