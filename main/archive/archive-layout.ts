import { z } from 'zod';
import { isKeptName } from '#main/attachments/kept-files.ts';
import { DATABASE_FILE, KEPT_FOLDER, RECORDINGS_FOLDER } from '#main/workspace/layout.ts';

/** An archive is a gzipped tar file: this label, and then a workspace. A test's archive is a workspace of one test. */
export const LABEL_FILE = 'springlab-archive.json';

export const labelSchema = z.object({
  kind: z.enum(['workspace', 'test']),
  formatVersion: z.int().positive(),
  programVersion: z.string(),
  /** ISO 8601. */
  createdAt: z.string(),
});

export type Label = z.output<typeof labelSchema>;

/** Names that Windows takes for devices, whatever folder they are in. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const RECORDING_FILE = /^(recording\.json|\d{1,9}\.(chunks|peaks|samples))$/;

export function isRecordingFile(name: string): boolean {
  return RECORDING_FILE.test(name);
}

/** The only names that are unpacked. None of them can lead out of a folder, on any platform. */
export function isWorkspaceFile(name: string): boolean {
  const [folder, id = '', file = '', ...deeper] = name.split('/');
  if (folder === KEPT_FOLDER) return isKeptName(name.slice(folder.length + 1));
  const inRecording = folder === RECORDINGS_FOLDER && /^[\w-]{1,100}$/.test(id) && !DEVICE.test(id);
  return name === DATABASE_FILE || (inRecording && isRecordingFile(file) && deeper.length === 0);
}
