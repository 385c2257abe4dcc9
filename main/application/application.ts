import { resolve } from 'node:path';
import { applicationCommands, type ApplicationState, type WorkspaceNotice } from '#app/api/application.ts';
import type { CommandOutput, EventName, Events } from '#app/api/contract.ts';
import { UserError, type Failure, type FailureCode } from '#app/errors/user-error.ts';
import type { Call } from '#main/base/call.ts';
import { isDatabaseDamage, toFailure } from '#main/base/failure.ts';
import { profileFolder } from '#main/base/profile.ts';
import type { StartProcess } from '#main/base/side-process.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { FileStage } from '#main/files/file-stage.ts';
import { runCommand } from '#main/services/run-command.ts';
import { Services } from '#main/services/services.ts';
import { isWorkspace } from '#main/workspace/is-workspace.ts';
import { homeWorkspace, recentWorkspaces, rememberWorkspace } from '#main/workspace/recent-workspaces.ts';
import { FaultLog } from './fault-log.ts';
import { applicationHandlers } from './handlers.ts';
import { Upkeep } from './upkeep.ts';

type EventListener = (name: EventName, payload: unknown) => void;

/** The other failures are answers to what a user asked, and no faults. */
const LOGGED: readonly FailureCode[] = ['internal', 'damaged', 'storage', 'device'];

export interface ApplicationOptions {
  /** Left out, the workspace that was last open. */
  workspace?: string | undefined;
  profile?: string;
  startProcess?: StartProcess | undefined;
}

/** What a host with a window runs: the services of one workspace at a time, or the reason why none is open. */
export class Application {
  readonly files = new FileStage();
  readonly profile: string;
  readonly log: FaultLog;
  folder: string;
  private readonly startProcess: StartProcess | undefined;
  private readonly listeners = new Set<EventListener>();
  private readonly notices = new Map<WorkspaceNotice['kind'], string>();
  private readonly handlers = applicationHandlers(this);
  private opened: { services: Services; upkeep: Upkeep } | undefined;
  private failure: Failure | undefined;
  /** What is being done while no workspace is open. */
  private switching: string | undefined;

  constructor({ workspace, profile = profileFolder(), startProcess }: ApplicationOptions = {}) {
    this.profile = profile;
    this.startProcess = startProcess;
    this.log = new FaultLog(profile);
    const [remembered] = workspace === undefined ? recentWorkspaces(profile) : [];
    this.folder = resolve(workspace ?? remembered ?? homeWorkspace());
    this.enter(() => this.servicesOf(this.folder, remembered !== undefined));
  }

  readonly call: ServiceContext['call'] = (name, input, call) =>
    this.dispatch(name, input, call) as Promise<CommandOutput<typeof name>>;

  /** Runs a command whose name and input came from outside. */
  async dispatch(name: string, input: unknown, call: Partial<Call> = {}): Promise<unknown> {
    const services = this.opened?.services;
    const isOwn = Object.hasOwn(applicationCommands, name);
    if (!isOwn && !services) throw new UserError('No workspace is open.', 'cancelled');
    try {
      return await (isOwn ? runCommand(this.handlers, name, input, call) : services!.dispatch(name, input, call));
    } catch (error) {
      if (isOwn || services === this.opened?.services) this.noteFault(name, error);
      throw error;
    }
  }

  /** Returns the function that stops listening. */
  onEvent(listener: EventListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  activities(): string[] {
    return this.switching ? [this.switching] : (this.opened?.services.activities() ?? []);
  }

  async state(): Promise<ApplicationState> {
    await this.opened?.upkeep.started;
    const notices = [...this.notices].map(([kind, message]) => ({ kind, message }));
    return { folder: this.folder, failure: this.failure, notices };
  }

  /** Changes to another workspace. If that cannot be opened, the present one stays, unless the other can be mended. */
  async open(folder: string): Promise<void> {
    if (this.opened && folder === this.folder) return;
    this.requireIdle();
    let services: Services | undefined;
    try {
      services = this.servicesOf(folder, false);
    } catch (error) {
      if (toFailure(error).code !== 'damaged') throw error;
    }
    await this.during('Opening a workspace', () => this.leave()).catch((error) => this.noteFault('Closing', error));
    this.folder = folder;
    this.enter(() => services ?? this.servicesOf(folder, false));
    this.emit('application.switched', undefined);
  }

  /** Closes the workspace for work that mends its files, and opens it again. The work says what it has done. */
  async mend(activity: string, work: () => Promise<string>): Promise<void> {
    this.requireIdle();
    const outcome = await this.during(activity, () => this.leave().then(work)).finally(() =>
      this.enter(() => this.servicesOf(this.folder, true)),
    );
    this.setNotice('restored', outcome);
    this.emit('application.switched', undefined);
  }

  async close(): Promise<void> {
    await this.leave().finally(() => this.files.clear());
  }

  private during<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
    this.switching = activity;
    return work().finally(() => (this.switching = undefined));
  }

  private requireIdle(): void {
    const [activity] = this.activities();
    if (activity) throw new UserError(`This is still running: ${activity}. Finish it first.`, 'conflict');
  }

  /** An empty workspace in place of one that has gone would look as if the lab's tests were lost. */
  private servicesOf(folder: string, mustExist: boolean): Services {
    if (mustExist && !isWorkspace(folder))
      throw new UserError('The workspace is no longer in this folder. Is its disk or share connected?', 'not-found');
    return new Services(folder, { startProcess: this.startProcess, files: this.files });
  }

  private enter(open: () => Services): void {
    this.notices.clear();
    this.failure = undefined;
    try {
      const services = open();
      services.onEvent((name, payload) => this.passOn(name, payload as Events[EventName]));
      const upkeep = new Upkeep(services, {
        notice: (kind, message) => this.setNotice(kind, message),
        fault: (during, error) => this.noteFault(during, error),
      });
      this.opened = { services, upkeep };
      this.remember();
    } catch (error) {
      this.failure = toFailure(error);
      this.log.writeError(`Opening ${this.folder}`, error);
    }
  }

  private async leave(): Promise<void> {
    const { opened } = this;
    this.opened = undefined;
    opened?.upkeep.stop();
    await opened?.services.close();
  }

  private remember(): void {
    try {
      rememberWorkspace(this.folder, this.profile);
    } catch (error) {
      this.setNotice('not-remembered', `The next start will not open this workspace. ${toFailure(error).message}`);
    }
  }

  private passOn<Name extends EventName>(name: Name, payload: Events[Name]): void {
    const { message, failure } = (payload ?? {}) as { message?: string; failure?: string };
    if (name === 'acquisition.restarted' || name === 'workspace.fault') this.log.write(message!);
    if (name === 'acquisition.ended' && failure) this.log.write(`A recording has stopped: ${failure}`);
    this.emit(name, payload);
  }

  private emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    for (const listener of this.listeners) listener(name, payload);
  }

  private noteFault(during: string, error: unknown): void {
    const { code, message } = toFailure(error);
    if (LOGGED.includes(code)) this.log.writeError(during, error);
    if (isDatabaseDamage(error)) this.setNotice('damaged', message);
    else if (code === 'damaged') this.opened?.upkeep.inspectSoon();
  }

  private setNotice(kind: WorkspaceNotice['kind'], message: string | undefined): void {
    if (this.notices.get(kind) === message) return;
    if (message === undefined) this.notices.delete(kind);
    else this.notices.set(kind, message);
    this.emit('application.changed', undefined);
  }
}
