import { z } from 'zod';
import type { Settings } from '#app/settings/settings.ts';
import { command } from './command.ts';

export const tables = [
  'springs',
  'specimens',
  'materials',
  'tests',
  'life_studies',
  'instrument_profiles',
  'import_mappings',
  'settings',
  'deleted_runs',
  'deleted_recordings',
  'test_verdicts',
  'photographs',
  'issued_reports',
  'report_numbers',
  'report_forms',
  'spring_revisions',
] as const;
export type Table = (typeof tables)[number];

/** Why a workspace can only be viewed, and what to do about it. */
export const obstacleTexts = {
  'disk-full': 'The disk of this workspace is full. Remove deleted items for good, or free space in another way.',
  'read-only': 'This workspace is read-only. To make changes, copy it to a folder that you can write to.',
};
export type Obstacle = keyof typeof obstacleTexts;

export interface WorkspaceStatus {
  folder: string;
  version: string;
  /** No spring and no test yet. */
  empty: boolean;
  /** What closing the application would interrupt, such as a recording. */
  activities: string[];
}

export const workspaceCommands = {
  'workspace.status': command(z.void()).returns<WorkspaceStatus>(),
  'workspace.settings': command(z.void()).returns<Settings>(),
  /** Adds the generated example, and gives the test to open first. */
  'workspace.addExample': command(z.void()).returns<{ testId: string }>(),
};

export interface WorkspaceEvents {
  /** Documents of this table were added, edited, deleted or restored. */
  'workspace.changed': { table: Table };
  /** Comes before the changes that another program has made. */
  'workspace.changedOutside': undefined;
  'workspace.activities': string[];
  /** Something failed that no command was waiting for. */
  'workspace.fault': { message: string };
}
