import { z } from 'zod';
import { command } from './command.ts';
import { byFolder, fileRefSchema, type FileRef } from './files.ts';

export const BACKUP_EXTENSION = 'slbackup';
export const TEST_EXTENSION = 'sltest';

export interface ArchiveNotes {
  /** Recordings that are still running. */
  warnings: string[];
  /** What was damaged or missing in the workspace, and is so in the file. */
  faults: string[];
}

export interface ArchiveWritten extends ArchiveNotes {
  file: FileRef;
}

export interface LastBackup {
  path: string;
  /** ISO 8601. */
  savedAt: string;
}

export interface RestoreOutcome {
  springs: number;
  tests: number;
  /** Those that the workspace lacked, or had in a worse state. */
  recordings: number;
  /** The copy of the database from just before, which can be restored in turn. Absent for an empty workspace. */
  safetyCopy?: string;
  warnings: string[];
}

export interface TestArrival {
  testId: string;
  title: string;
  /** `copy`: the workspace has another state of this test, which stays as it is. `restored`: from the deleted items. */
  outcome: 'added' | 'present' | 'restored' | 'copy';
  warnings: string[];
}

export interface WorkspaceCheck {
  recordings: number;
  faults: string[];
}

const byFile = z.strictObject({ file: fileRefSchema });

export const archiveCommands = {
  /** Writes one new file straight into the folder, so that no other disk needs room for it. */
  'archive.backUp': command(byFolder).returns<ArchiveNotes & { path: string }>(),
  'archive.lastBackup': command(z.void()).returns<LastBackup | undefined>(),
  /** What `archive.restore` would change in the database, in sentences. */
  'archive.previewRestore': command(byFile).returns<string[]>(),
  /** Puts back everything in a backup. What has been added since stays. */
  'archive.restore': command(byFile).returns<RestoreOutcome>(),
  /** One test with its spring, specimen, material and recordings, for another workstation. */
  'archive.exportTest': command(z.strictObject({ testId: z.string() })).returns<ArchiveWritten>(),
  'archive.importTest': command(byFile).returns<TestArrival>(),
  /** Reads the database and every recording against their checksums. */
  'archive.check': command(z.void()).returns<WorkspaceCheck>(),
};
