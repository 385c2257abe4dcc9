import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Outcome } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import { isCancellation, messageOf, UserError } from '#app/errors/user-error.ts';
import type { Call } from '#main/base/call.ts';
import { traceOf } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import type { Area, TaskAreas, TaskInput, TaskOutput, Workers } from '#main/context/workers.ts';
import type { TaskMessage } from './worker.ts';

const MOST_THREADS = 4;
const YOUNG_HEAP_MB = 8;
const IDLE_MS = 60_000;

const deathText = (error: unknown): string =>
  `A background task of SpringLab has ended by a fault (${messageOf(error)}). What was saved is kept, and you can try again.`;

/** Piscina's word for the answer to a task that was given up a moment before. */
const isLateAnswer = (error: unknown): boolean => messageOf(error).startsWith('Unexpected message from Worker');

/** Worker threads that start when needed, end when idle, and are replaced when they die. */
export class WorkerPool implements Workers {
  private readonly onIdleDeath: (message: string) => void;
  private pool: Piscina<TaskMessage, Outcome<unknown>> | undefined;
  private isClosed = false;

  constructor(onIdleDeath: (message: string) => void = console.error) {
    this.onIdleDeath = onIdleDeath;
  }

  /** Has a free thread load the tasks of an area before the first comes. A fault is left for that task to meet. */
  prepare(area: Area): void {
    if (this.isClosed) return;
    this.pool ??= this.newPool();
    this.pool.run(area as never, { name: 'prepare' }).catch(() => undefined);
  }

  async run<A extends Area, Name extends keyof TaskAreas[A] & string>(
    area: A,
    name: Name,
    input: TaskInput<TaskAreas[A][Name]>,
    call: Partial<Call> = {},
  ): Promise<TaskOutput<TaskAreas[A][Name]>> {
    if (this.isClosed) throw new UserError('Cancelled.', 'cancelled');
    this.pool ??= this.newPool();
    const { port1, port2: progressPort } = call.progress ? new MessageChannel() : {};
    port1?.on('message', call.progress!);
    try {
      // Each task listens to a signal of its own, so that many may follow one call.
      const signal = call.signal && AbortSignal.any([call.signal]);
      const options = { signal, transferList: (progressPort && [progressPort]) as never };
      const running = this.pool.run({ area, name, input, progressPort }, options);
      return unwrap(await running.catch((error) => this.lostThread(error))) as TaskOutput<TaskAreas[A][Name]>;
    } finally {
      port1?.close();
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.pool?.destroy();
  }

  private newPool(): Piscina<TaskMessage, Outcome<unknown>> {
    return new Piscina<TaskMessage, Outcome<unknown>>({
      filename: installation.worker,
      minThreads: 0,
      maxThreads: Math.min(MOST_THREADS, Math.max(2, availableParallelism())),
      idleTimeout: IDLE_MS,
      // Blocks of samples live outside the heap, and are freed only when it is collected. A small one is collected often.
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    }).on('error', (error) => isLateAnswer(error) || this.onIdleDeath(deathText(error)));
  }

  /** A task's own failure comes back as data, so this is for a thread that was cancelled or has died. */
  private lostThread(error: unknown): never {
    if (this.isClosed) throw new UserError('Cancelled.', 'cancelled');
    // Piscina starts a thread only for a new task, and would leave those that wait without one.
    if (this.pool!.queueSize > 0) this.pool!.run(undefined as never, { name: 'wake' }).catch(() => undefined);
    throw isCancellation(error) ? error : new UserError(deathText(error), 'internal', traceOf(error));
  }
}
