import type { CommandName, CommandOutput, EventName, Events } from '#app/api/contract.ts';
import { StoredSteps } from '#main/analysis/stored-steps.ts';
import type { Call } from '#main/base/call.ts';
import { startChildProcess, type StartProcess } from '#main/base/side-process.ts';
import { StepCache } from '#main/base/step-cache.ts';
import type { Keepers, ServiceContext } from '#main/context/context.ts';
import { FileStage } from '#main/files/file-stage.ts';
import { WorkerPool } from '#main/workers/worker-pool.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import { allHandlers } from './handlers.ts';
import { runCommand } from './run-command.ts';

type EventListener = (name: EventName, payload: unknown) => void;

/** What the host already has. */
interface Given {
  startProcess?: StartProcess;
  /** They outlast the workspace, and are left for their owner to clear. */
  files?: FileStage;
  workers?: WorkerPool;
  stepCache?: StepCache;
}

/** All of the product's behaviour on one open workspace. */
export class Services implements ServiceContext {
  readonly workspace: Workspace;
  readonly workers: WorkerPool;
  readonly stepCache: StepCache;
  readonly files: FileStage;
  readonly startProcess: StartProcess;
  readonly keepers = {} as Keepers;
  private readonly listeners = new Set<EventListener>();
  private readonly running = new Set<{ description: string; recordedTestId?: string }>();
  private readonly finishers: (() => void | Promise<void>)[] = [];
  private readonly handlers: Partial<Record<CommandName, unknown>>;
  private readonly ownsFiles: boolean;
  private closing: Promise<void> | undefined;

  constructor(workspaceFolder: string, { startProcess = startChildProcess, files, workers, stepCache }: Given = {}) {
    this.workers = workers ?? new WorkerPool((message) => this.emit('workspace.fault', { message }));
    this.files = files ?? new FileStage();
    this.ownsFiles = !files;
    this.startProcess = startProcess;
    this.workspace = new Workspace(workspaceFolder, (table) => this.emit('workspace.changed', { table }));
    const stored = this.workspace.obstacle ? undefined : new StoredSteps(this.workspace.folder);
    this.stepCache = stepCache ?? new StepCache({ store: stored });
    this.onClose(() => stored?.close());
    this.handlers = allHandlers(this);
  }

  readonly call: ServiceContext['call'] = (name, input, call) =>
    this.dispatch(name, input, call) as Promise<CommandOutput<typeof name>>;

  /** Runs a command whose name and input came from outside. */
  dispatch(name: string, input: unknown, call: Partial<Call> = {}): Promise<unknown> {
    return runCommand(this.handlers, name, input, call);
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    for (const listener of this.listeners) listener(name, payload);
  }

  /** Returns the function that stops listening. */
  onEvent(listener: EventListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  beginActivity(description: string, recordedTestId?: string): () => void {
    const activity = { description, recordedTestId };
    this.running.add(activity);
    this.emit('workspace.activities', this.activities());
    return () => {
      if (this.running.delete(activity)) this.emit('workspace.activities', this.activities());
    };
  }

  isRecording(testId: string): boolean {
    return [...this.running].some(({ recordedTestId }) => recordedTestId === testId);
  }

  activities(): string[] {
    return [...this.running].map((activity) => activity.description);
  }

  onClose(finish: () => void | Promise<void>): void {
    this.finishers.push(finish);
  }

  close(): Promise<void> {
    return (this.closing ??= this.finishAndClose());
  }

  private async finishAndClose(): Promise<void> {
    // One service that fails to finish must not keep another from saving its recording.
    const outcomes = await Promise.allSettled(this.finishers.map(async (finish) => finish()));
    await this.workers.close();
    this.workspace.close();
    if (this.ownsFiles) this.files.clear();
    const failed = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failed) throw failed.reason;
  }
}
