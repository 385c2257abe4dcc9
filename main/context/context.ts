import type { z } from 'zod';
import type { CommandSet, OutputOf } from '#app/api/command.ts';
import type { CommandInput, CommandName, CommandOutput, EventName, Events } from '#app/api/contract.ts';
import type { DocumentKind, Documents } from '#app/api/documents.ts';
import type { Call } from '#main/base/call.ts';
import type { StartProcess } from '#main/base/side-process.ts';
import type { StepCache } from '#main/base/step-cache.ts';
import type { FileStage } from '#main/files/file-stage.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import type { Workers } from './workers.ts';

/** How an area reads and writes its kind of document. */
export interface Keeper<Document> {
  read(id: string): Document;
  /** Runs in the transaction that read `stored`. It throws to refuse the edit. */
  write(edited: Document, stored: Document, id: string): void;
  /** What follows once the edit is on the disk, such as telling an instrument. */
  afterwards?(edited: Document, stored: Document): Promise<void>;
}

export type Keepers = { [Kind in DocumentKind]: Keeper<Documents[Kind]> };

/** What the host gives every service. */
export interface ServiceContext {
  workspace: Workspace;
  workers: Workers;
  stepCache: StepCache;
  files: FileStage;
  startProcess: StartProcess;
  /** Each area enters its own as its handlers are made. */
  keepers: Keepers;
  /** Runs a command of any area, validated as if a window had sent it. */
  call<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    call?: Partial<Call>,
  ): Promise<CommandOutput<Name>>;
  emit<Name extends EventName>(name: Name, payload: Events[Name]): void;
  /** Until the returned function is called, the computer stays awake and closing the window asks first. */
  beginActivity(description: string, recordedTestId?: string): () => void;
  /** Whether a recording goes into this test, or is armed to. */
  isRecording(testId: string): boolean;
  activities(): string[];
  /** Runs before the workspace closes. */
  onClose(finish: () => void | Promise<void>): void;
}

export type Handlers<Set extends CommandSet> = {
  [Name in keyof Set]: (
    input: z.output<Set[Name]['input']>,
    call: Call,
  ) => OutputOf<Set[Name]> | Promise<OutputOf<Set[Name]>>;
};
