import { copyFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { FileRef } from '#app/api/files.ts';
import type { Exported } from '#app/api/recordings.ts';
import type { Call } from '#main/base/call.ts';
import { safeFileName } from '#main/files/safe-file-name.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import type { Services } from '#main/services/services.ts';
import { type JobOptions, filesAsked } from './job-options.ts';
import { printWarnings, withProgress } from './output.ts';

/** `out/day.csv` gives `out/day 2 Paved.csv`. */
function pathOfRun(path: string, run: string): string {
  const { dir, name, ext } = parse(path);
  return join(dir, safeFileName(`${name} ${run}${ext}`));
}

/** Writes the report and the other files that the options ask for. */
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
  const write = async (path: string, exported: (call: Call) => Promise<Exported>): Promise<void> => {
    const { file, warnings } = await withProgress(`Writing ${path}`, (progress) => exported({ signal, progress }));
    await save(file, path);
    printWarnings(warnings.map((warning) => `${path}: ${warning}`));
  };
  for (const { content, path, format } of filesAsked(options)) {
    const request = { testId: id, format, units };
    if (content !== 'signals')
      await write(path, (call) => services.call('fatigue.export', { ...request, content }, call));
    else {
      const { runs } = await services.call('tests.get', { id });
      for (const [index, { id: runId, name }] of runs.entries())
        await write(runs.length > 1 ? pathOfRun(path, `${index + 1} ${name}`) : path, (call) =>
          services.call('recordings.exportRun', { ...request, runId }, call),
        );
    }
  }
}
