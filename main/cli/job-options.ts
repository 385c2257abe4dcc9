import { extname } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { type ExportFormat, exportFormats, type RigFile, rigFiles } from '#app/recordings/export-settings.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import type { DataFileFlags } from './read-job.ts';

export interface JobOptions extends DataFileFlags, Partial<Record<RigFile, string>> {
  json?: boolean;
  report?: string;
  full?: boolean;
  units: UnitSystem;
}

/** The files that the options ask for, each in the format of its ending. */
export function rigFilesAsked(options: JobOptions): { content: RigFile; path: string; format: ExportFormat }[] {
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

/** Refuses a wrong option before the long work starts. */
export function checkJobOptions(options: JobOptions): void {
  if (options.report !== undefined && !/\.xlsx$/i.test(options.report)) {
    throw new UserError(`--report ${options.report}: the report is an Excel workbook. End its name in .xlsx.`);
  }
  if (options.full && options.report === undefined) {
    throw new UserError('--full is a choice of report. Add --report and the name of a file.');
  }
  rigFilesAsked(options);
}
