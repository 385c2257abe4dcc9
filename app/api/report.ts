import { reportRequestSchema } from '#app/report/options.ts';
import { command } from './command.ts';
import type { FileRef } from './files.ts';

export const reportCommands = {
  'report.create': command(reportRequestSchema).returns<FileRef>(),
};
