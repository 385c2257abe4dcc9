import type { FileSummary } from '#app/import/file-summary.ts';
import type { FileReading } from '#app/import/preview.ts';
import type { Progress } from '#main/base/call.ts';
import { sha256Of } from './checksum.ts';
import { importFile, type FileImport } from './import-file.ts';
import { layoutIdOf, previewFiles } from './preview-file.ts';
import type { DataFile } from './read-run-files.ts';

export { importRunFile } from './import-run-file.ts';

export const preview = (files: DataFile[], progress: Progress): Promise<FileReading> => previewFiles(files, progress);

export async function firstLook(
  files: DataFile[],
  progress: Progress,
): Promise<{ reading: FileReading; layoutId: string; sha256: string }> {
  const reading = await previewFiles(files, progress);
  return { reading, layoutId: layoutIdOf(reading), sha256: await sha256Of(files) };
}

export const record = (job: FileImport, onProgress: Progress): Promise<FileSummary> =>
  importFile({ ...job, onProgress });

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    import: typeof import('./tasks.ts');
  }
}
