import type { FileReading } from '#app/import/preview.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Progress } from '#main/base/call.ts';
import { withFileSource } from './byte-source.ts';
import { importFile, sha256Of, type FileImport } from './import-file.ts';
import { layoutIdOf, previewSource } from './preview-file.ts';

export function preview(
  { path, options }: { path: string; options: ReadOptions },
  progress: Progress,
): Promise<FileReading> {
  return withFileSource(path, (source) => previewSource(source, options, progress));
}

export function firstLook(
  path: string,
  progress: Progress,
): Promise<{ reading: FileReading; layoutId: string; sha256: string }> {
  return withFileSource(path, async (source) => {
    const reading = await previewSource(source, {}, progress);
    return { reading, layoutId: layoutIdOf(reading), sha256: sha256Of(source) };
  });
}

export async function record(job: FileImport, onProgress: Progress): Promise<void> {
  await importFile({ ...job, onProgress });
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    import: typeof import('./tasks.ts');
  }
}
