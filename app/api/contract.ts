import type { z } from 'zod';
import { acquisitionCommands, type AcquisitionEvents } from './acquisition.ts';
import { analysisCommands } from './analysis.ts';
import { applicationCommands, type ApplicationEvents } from './application.ts';
import { archiveCommands } from './archive.ts';
import { batchCommands } from './batches.ts';
import type { OutputOf } from './command.ts';
import { deletedCommands } from './deleted.ts';
import { documentCommands } from './documents.ts';
import { fatigueCommands } from './fatigue.ts';
import { fileCommands } from './files.ts';
import { importCommands } from './import.ts';
import { lifeCommands } from './life.ts';
import { materialsCommands } from './materials.ts';
import { photographCommands } from './photographs.ts';
import { recordingsCommands } from './recordings.ts';
import { formCommands, reportCommands } from './report.ts';
import { springsCommands } from './springs.ts';
import { testsCommands } from './tests.ts';
import { workspaceCommands, type WorkspaceEvents } from './workspace.ts';

/** Everything that a window can ask of the machine. */
export const commands = {
  ...applicationCommands,
  ...workspaceCommands,
  ...documentCommands,
  ...fileCommands,
  ...springsCommands,
  ...materialsCommands,
  ...testsCommands,
  ...analysisCommands,
  ...importCommands,
  ...recordingsCommands,
  ...batchCommands,
  ...lifeCommands,
  ...fatigueCommands,
  ...acquisitionCommands,
  ...archiveCommands,
  ...reportCommands,
  ...formCommands,
  ...photographCommands,
  ...deletedCommands,
};

/** Everything that the machine tells a window unasked. */
export type Events = ApplicationEvents & WorkspaceEvents & AcquisitionEvents;

export type Commands = typeof commands;
export type CommandName = keyof Commands;
export type CommandInput<Name extends CommandName> = z.input<Commands[Name]['input']>;
export type CommandOutput<Name extends CommandName> = OutputOf<Commands[Name]>;
export type EventName = keyof Events;
