import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Outcome } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import { installation } from '#main/installation.ts';
import type { Call } from '#main/services/context.ts';
import type { Area, Tasks } from './task-modules.ts';
import type { TaskMessage } from './worker.ts';

type TaskInput<Task> = Task extends (input: infer Input, ...rest: never[]) => unknown ? Input : never;
type TaskOutput<Task> = Task extends (...input: never[]) => infer Output ? Awaited<Output> : never;

const MOST_THREADS = 4;
const YOUNG_HEAP_MB = 8;
const IDLE_MS = 60_000;

/** Runs long work off the main thread, so that neither a window nor an acquisition waits for it. */
export class WorkerPool {
  private pool: Piscina<TaskMessage, Outcome<unknown>> | undefined;

  /** Cancelling ends the thread at once: the caller removes whatever the task had written. */
  async run<A extends Area, Name extends keyof Tasks<A> & string>(
    area: A,
    name: Name,
    input: TaskInput<Tasks<A>[Name]>,
    call: Partial<Call> = {},
  ): Promise<TaskOutput<Tasks<A>[Name]>> {
    this.pool ??= new Piscina({
      filename: installation.worker,
      minThreads: 0,
      maxThreads: Math.min(MOST_THREADS, Math.max(2, availableParallelism())),
      idleTimeout: IDLE_MS,
      // Blocks of samples live outside the heap, and are freed only when it is collected. A small one is collected often.
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    const { port1, port2: progressPort } = new MessageChannel();
    port1.on('message', (fraction: number) => call.progress?.(fraction));
    try {
      // Each task listens to a signal of its own, so that many may follow one call.
      const signal = call.signal && AbortSignal.any([call.signal]);
      const options = { signal, transferList: [progressPort] as never };
      return unwrap(await this.pool.run({ area, name, input, progressPort }, options)) as TaskOutput<Tasks<A>[Name]>;
    } finally {
      port1.close();
    }
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
