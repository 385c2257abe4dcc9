import { copyFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { type RigFile, rigFiles } from '#app/api/fatigue.ts';
import { UserError } from '#app/errors/user-error.ts';
import { type ExportFormat, exportFormats } from '#app/recordings/export-settings.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { Services } from '#main/services/services.ts';
import { printWarnings, withProgress } from './output.ts';

type RigFilePaths = Partial<Record<RigFile, string>>;

/** The files that the options ask for, each in the format of its ending. */
export function rigFilesAsked(options: RigFilePaths): { content: RigFile; path: string; format: ExportFormat }[] {
  return rigFiles.flatMap((content) => {
    const path = options[content];
    if (path === undefined) return [];
    const formats: ExportFormat[] = content === 'blocks' ? ['csv'] : ['csv', 'rpc3'];
    const endings: string[] = formats.map((format) => exportFormats[format].extension);
    const format = formats[endings.indexOf(extname(path).toLowerCase())];
    if (!format) throw new UserError(`--${content} ${path}: end its name in ${endings.join(' or ')}.`);
    return { content, path, format };
  });
}

export async function saveRigFiles(
  services: Services,
  testId: string,
  options: RigFilePaths & { units: UnitSystem },
  signal: AbortSignal,
): Promise<void> {
  for (const { content, path, format } of rigFilesAsked(options)) {
    const { file, warnings } = await withProgress(`Writing ${path}`, (progress) =>
      services.call('fatigue.export', { testId, content, format, units: options.units }, { signal, progress }),
    );
    await writeWhole(path, (temporaryPath) => copyFile(services.files.pathOf(file), temporaryPath));
    printWarnings(warnings.map((warning) => `${path}: ${warning}`));
  }
}
