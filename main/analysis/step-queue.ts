import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Outcome } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import type { Progress } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import type { Step, StepOutcome } from './tasks.ts';

/** A few at a time, so that a zoom or an import never queues behind hundreds. Each busy thread takes about 60 MB. */
const TASKS_AT_ONCE = Math.min(3, Math.max(2, availableParallelism()));
/** Samples in a channel. A shorter step tells no progress, and is left to finish when cancelled: a new thread takes longer. */
const WORTH_WATCHING = 1_000_000;
/** Short steps go to a thread together, up to so many samples, since each trip costs as much as a few thousand. */
const BATCH = { samples: 300_000, steps: 32 };

interface Waiting extends Step {
  progress: Progress | undefined;
  settle(outcome: Promise<Outcome<StepOutcome>>): void;
}

/** Has the steps of one analysis run on the worker threads. */
export class StepQueue {
  /** Samples in a channel, of the recordings that the steps read. */
  longestChannel = 0;
  private readonly context: Pick<ServiceContext, 'workspace' | 'workers'>;
  private readonly signal: AbortSignal;
  private readonly inTurn = pLimit(TASKS_AT_ONCE);
  private readonly waiting: Waiting[] = [];

  constructor(context: Pick<ServiceContext, 'workspace' | 'workers'>, signal: AbortSignal) {
    this.context = context;
    this.signal = signal;
  }

  async run(step: Step, progress?: Progress): Promise<StepOutcome> {
    const outcome = new Promise<Outcome<StepOutcome>>((settle) => this.waiting.push({ ...step, progress, settle }));
    void this.inTurn(() => this.runNext());
    return unwrap(await outcome);
  }

  private async runNext(): Promise<void> {
    // No thread is left idle while another has a long batch.
    const most = Math.min(BATCH.steps, BATCH.samples / this.longestChannel, this.waiting.length / TASKS_AT_ONCE);
    const batch = this.waiting.splice(0, Math.max(1, Math.floor(most)));
    if (batch.length === 0) return;
    const outcomes = this.send(batch);
    batch.forEach(({ settle }, index) => settle(outcomes.then((all) => all[index]!)));
    await Promise.allSettled([outcomes]);
  }

  private async send(batch: readonly Waiting[]): Promise<Outcome<StepOutcome>[]> {
    const { context, signal } = this;
    signal.throwIfAborted();
    const task = {
      recordingsFolder: context.workspace.recordingsFolder,
      batch: batch.map(({ name, input }) => ({ name, input })),
    };
    const call = this.longestChannel > WORTH_WATCHING ? { progress: batch[0]!.progress, signal } : {};
    return context.workers.run('analysis', 'runSteps', task, call);
  }
}
