import { z } from 'zod';
import type { Failure } from '#app/errors/user-error.ts';
import { command } from './command.ts';
import { byFolder, fileRefSchema, type FileRef } from './files.ts';

/** Something about the workspace as a whole, which is shown above every screen. */
export interface WorkspaceNotice {
  /** `damaged` needs `application.recover`. A restore mends `damaged-entries`, and keeps later work. */
  kind: 'damaged' | 'damaged-entries' | 'disk' | 'read-only' | 'place' | 'daily-copy' | 'restored' | 'not-remembered';
  message: string;
}

export interface ApplicationState {
  folder: string;
  /** Why the workspace is not open. Until one is, only the commands of this file are answered. */
  failure?: Failure;
  notices: WorkspaceNotice[];
}

export interface FolderListing {
  path: string;
  /** `new` does not exist yet, and `other` holds files but no workspace. */
  kind: 'workspace' | 'empty' | 'new' | 'other';
  parent?: string;
  folders: { name: string; path: string; isWorkspace: boolean }[];
  /** The home folder and the disks. */
  places: string[];
}

/** A copy of the database that the workspace has made by itself. */
export interface DatabaseCopy {
  file: FileRef;
  /** ISO 8601. */
  savedAt: string;
}

/** What a window can ask whether or not a workspace is open. */
export const applicationCommands = {
  'application.state': command(z.void()).returns<ApplicationState>(),
  'application.recentWorkspaces': command(z.void()).returns<string[]>(),
  'application.listFolder': command(byFolder).returns<FolderListing>(),
  /** With `mayCreate`, an empty or new folder becomes a workspace. */
  'application.open': command(byFolder.extend({ mayCreate: z.boolean().optional() })).returns(),
  /** The latest first. */
  'application.databaseCopies': command(z.void()).returns<DatabaseCopy[]>(),
  /** Restores a backup in place of a damaged database, and opens the workspace. */
  'application.recover': command(z.strictObject({ file: fileRefSchema })).returns(),
  'application.versions': command(z.void()).returns<Record<string, string>>(),
  'application.logFault': command(z.strictObject({ text: z.string().max(10_000) })).returns(),
  /** The versions and the log, as a text file. */
  'application.faultReport': command(z.void()).returns<FileRef>(),
};

export interface ApplicationEvents {
  /** The notices are different. */
  'application.changed': undefined;
  /** Another workspace is open, or none: nothing that a window shows holds any more. */
  'application.switched': undefined;
}
