import { existsSync, realpathSync } from 'node:fs';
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
  form?: string;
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

function isSameFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => existsSync(path) && realpathSync.native(path));
  return a !== false && a === b;
}

/** Refuses a wrong option before the long work starts. */
export function checkJobOptions(options: JobOptions): void {
  if (options.report !== undefined && !/\.xlsx$/i.test(options.report)) {
    throw new UserError(`--report ${options.report}: the report is an Excel workbook. End its name in .xlsx.`);
  }
  const [choice, other] = (['full', 'form'] as const).filter((flag) => options[flag] !== undefined);
  if (other) throw new UserError('--full and --form are two choices of report. Give only one.');
  if (choice && options.report === undefined) {
    throw new UserError(`--${choice} is a choice of report. Add --report and the name of a file.`);
  }
  if (options.form !== undefined && isSameFile(options.form, options.report!)) {
    throw new UserError(`--report ${options.report} would replace the form. Give the report another name.`);
  }
  filesAsked(options);
}
