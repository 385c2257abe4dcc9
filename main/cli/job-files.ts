import { copyFile } from 'node:fs/promises';
import type { FileRef } from '#app/api/files.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import type { Services } from '#main/services/services.ts';
import { type JobOptions, rigFilesAsked } from './job-options.ts';
import { printWarnings, withProgress } from './output.ts';

/** Writes the report and the files for the rig that the options ask for. */
export async function saveJobFiles(
  services: Services,
  id: string,
  options: JobOptions,
  signal: AbortSignal,
): Promise<void> {
  const { report, full, form, units } = options;
  const save = (file: FileRef, path: string): Promise<void> =>
    writeWhole(path, (temporaryPath) => copyFile(services.files.pathOf(file), temporaryPath));
  if (report !== undefined) {
    const kept =
      form === undefined ? undefined : await services.call('forms.add', { file: services.files.adopt(form) });
    const request = {
      subject: { kind: 'test', id },
      length: full ? 'full' : 'short',
      formId: kept?.id,
      units,
    } as const;
    const file = await withProgress('Writing the report', (progress) =>
      services.call('report.create', request, { signal, progress }),
    );
    await save(file, report);
  }
  for (const { content, path, format } of rigFilesAsked(options)) {
    const { file, warnings } = await withProgress(`Writing ${path}`, (progress) =>
      services.call('fatigue.export', { testId: id, content, format, units }, { signal, progress }),
    );
    await save(file, path);
    printWarnings(warnings.map((warning) => `${path}: ${warning}`));
  }
}
