import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Outcome } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import type { Call } from '#main/base/call.ts';
import { installation } from '#main/base/installation.ts';
import type { Area, TaskAreas, TaskInput, TaskOutput, Workers } from '#main/context/workers.ts';
import type { TaskMessage } from './worker.ts';

const MOST_THREADS = 4;
const YOUNG_HEAP_MB = 8;
const IDLE_MS = 60_000;

/** Worker threads that start when needed, and end when idle. */
export class WorkerPool implements Workers {
  private pool: Piscina<TaskMessage, Outcome<unknown>> | undefined;

  async run<A extends Area, Name extends keyof TaskAreas[A] & string>(
    area: A,
    name: Name,
    input: TaskInput<TaskAreas[A][Name]>,
    call: Partial<Call> = {},
  ): Promise<TaskOutput<TaskAreas[A][Name]>> {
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
      return unwrap(await this.pool.run({ area, name, input, progressPort }, options)) as TaskOutput<
        TaskAreas[A][Name]
      >;
    } finally {
      port1.close();
    }
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
