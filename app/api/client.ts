import type { Failure } from '#app/errors/user-error.ts';
import type { CommandInput, CommandName, CommandOutput, EventName, Events } from './contract.ts';
import type { Outcome, Reply, Request } from './messages.ts';
import { unwrap } from './unwrap.ts';

export interface RunningCall<Output> {
  result: Promise<Output>;
  cancel(): void;
}

interface PendingCall {
  settle(outcome: Outcome<unknown>): void;
  onProgress?(fraction: number): void;
}

/** The window's side of the contract, over any transport. */
export class Client {
  private readonly send: (request: Request) => void;
  private readonly pending = new Map<number, PendingCall>();
  private readonly listeners = new Set<{ name: string; listener(payload: unknown): void }>();
  private readonly failures = new WeakMap<Error, CommandName>();
  private readonly startListeners = new Set<(name: CommandName) => void>();
  private lastId = 0;
  private lost: Failure | undefined;

  constructor(send: (request: Request) => void) {
    this.send = send;
  }

  start<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    onProgress?: (fraction: number) => void,
  ): RunningCall<CommandOutput<Name>> {
    const id = ++this.lastId;
    for (const listener of this.startListeners) listener(name);
    const outcome = new Promise<Outcome<unknown>>((settle) => {
      if (this.lost) return settle({ failure: this.lost });
      this.pending.set(id, { settle, onProgress });
      this.send({ type: 'call', id, name, input });
    }).finally(() => this.pending.delete(id));
    const result = outcome.then(unwrap).catch((error: Error) => {
      this.failures.set(error, name);
      throw error;
    });
    return {
      result: result as Promise<CommandOutput<Name>>,
      cancel: () => {
        if (this.pending.has(id)) this.send({ type: 'cancel', id });
      },
    };
  }

  /** Whether any command has yet to answer. */
  get isWaiting(): boolean {
    return this.pending.size > 0;
  }

  commandThatFailed(error: unknown): CommandName | undefined {
    return error instanceof Error ? this.failures.get(error) : undefined;
  }

  onStart(listener: (name: CommandName) => void): void {
    this.startListeners.add(listener);
  }

  /** Returns the function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void {
    const entry = { name, listener };
    this.listeners.add(entry);
    return () => this.listeners.delete(entry);
  }

  receive(reply: Reply): void {
    if (reply.type === 'outcome') this.pending.get(reply.id)?.settle(reply.outcome);
    else if (reply.type === 'progress') this.pending.get(reply.id)?.onProgress?.(reply.fraction);
    else for (const entry of this.listeners) if (entry.name === reply.name) entry.listener(reply.payload);
  }

  /** Fails every waiting and later call: the other side has gone. */
  disconnect(failure: Failure): void {
    this.lost = failure;
    for (const call of this.pending.values()) call.settle({ failure });
  }
}
