import { z } from 'zod';
import { command } from './command.ts';

/** A file that the host holds for a window. The window never names its path. */
export const fileRefSchema = z.strictObject({ token: z.string(), name: z.string() });
export type FileRef = z.output<typeof fileRefSchema>;

/** The only paths that a window names are the folders of workspaces and backups, which no browser lets a page choose. */
export const byFolder = z.strictObject({ folder: z.string().trim().min(1, 'choose a folder').max(4096) });

export const fileCommands = {
  /** Makes a file of something that the window drew or holds, such as a chart or a pasted table. */
  'files.create': command(
    z.strictObject({ name: z.string().min(1), content: z.union([z.string(), z.instanceof(Uint8Array)]) }),
  ).returns<FileRef>(),
};
