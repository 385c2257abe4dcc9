import { extname } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { type ExportFormat, exportFormats, type RigFile, rigFiles } from '#app/recordings/export-settings.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import type { DataFileFlags } from './read-job.ts';

export interface JobOptions extends DataFileFlags, Partial<Record<RigFile, string>> {
  json?: boolean;
  report?: string;
  full?: boolean;
  signals?: string;
  units: UnitSystem;
}

function formatOf(flag: string, path: string, formats: ExportFormat[] = ['csv', 'rpc3']): ExportFormat {
  const endings: string[] = formats.map((format) => exportFormats[format].extension);
  const format = formats[endings.indexOf(extname(path).toLowerCase())];
  if (!format) throw new UserError(`--${flag} ${path}: end its name in ${endings.join(' or ')}.`);
  return format;
}

/** The files that the options ask for, each in the format of its ending. */
export function filesAsked(
  options: JobOptions,
): { content: RigFile | 'signals'; path: string; format: ExportFormat }[] {
  return [...rigFiles, 'signals' as const].flatMap((content) => {
    const path = options[content];
    return path === undefined
      ? []
      : { content, path, format: formatOf(content, path, content === 'blocks' ? ['csv'] : undefined) };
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
  filesAsked(options);
}
