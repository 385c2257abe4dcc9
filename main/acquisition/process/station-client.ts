import type { Outcome } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import { UserError } from '#app/errors/user-error.ts';
import { installation } from '#main/base/installation.ts';
import type { SideProcess, StartProcess } from '#main/base/side-process.ts';
import type { CommandName, StationReply } from './messages.ts';
import type { StationCommands, StationEvent } from './station-commands.ts';

type Answer<Name extends CommandName> = Awaited<ReturnType<StationCommands[Name]>>;

/** The application's end of the acquisition process, which is started by the first call and again after a death. */
export class StationClient {
  onEvent: (event: StationEvent) => void = () => undefined;
  /** The process has ended unasked. */
  onDeath: (message: string) => void = () => undefined;
  private readonly start: StartProcess;
  private readonly waiting = new Map<number, (outcome: Outcome<unknown>) => void>();
  private running: { process: SideProcess; exited: Promise<undefined> } | undefined;
  private nextId = 0;
  private isClosed = false;

  constructor(start: StartProcess) {
    this.start = start;
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  async call<Name extends CommandName>(name: Name, ...args: Parameters<StationCommands[Name]>): Promise<Answer<Name>> {
    if (this.isClosed && !this.running) throw new UserError('SpringLab is closing.', 'cancelled');
    const id = this.nextId++;
    const outcome = new Promise<Outcome<unknown>>((resolve) => this.waiting.set(id, resolve));
    (this.running ??= this.launch()).process.send({ id, name, args });
    return unwrap(await outcome) as Answer<Name>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const { running } = this;
    if (!running) return;
    await this.call('close').catch(() => undefined);
    running.process.end();
    await running.exited;
  }

  private launch(): NonNullable<StationClient['running']> {
    const { promise: exited, resolve } = Promise.withResolvers<undefined>();
    const process = this.start(installation.acquisition, {
      onMessage: (message) => this.receive(message as StationReply),
      onExit: (how) => {
        resolve(undefined);
        if (this.running?.process === process) this.bury(`The process that reads the instruments has ended (${how}).`);
      },
    });
    return { process, exited };
  }

  private receive(reply: StationReply): void {
    if ('event' in reply) return this.onEvent(reply.event);
    this.waiting.get(reply.id)?.(reply.outcome);
    this.waiting.delete(reply.id);
  }

  private bury(message: string): void {
    this.running = undefined;
    for (const answer of this.waiting.values())
      answer({ failure: { code: 'device', message: `${message} Try again.` } });
    this.waiting.clear();
    if (!this.isClosed) this.onDeath(message);
  }
}
