import type { Call } from '#main/base/call.ts';

/**
 * The worker functions of each area. An area adds its own from its `tasks.ts`, so that this layer needs to know none of
 * them. A task is `(input, progress) => output`, both plain data.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface TaskAreas {}

export type Area = keyof TaskAreas;
export type TaskInput<Task> = Task extends (input: infer Input, ...rest: never[]) => unknown ? Input : never;
export type TaskOutput<Task> = Task extends (...input: never[]) => infer Output ? Awaited<Output> : never;

/** Runs long work off the main thread, so that neither a window nor an acquisition waits for it. */
export interface Workers {
  /** Cancelling ends the thread at once: the caller removes whatever the task had written. */
  run<A extends Area, Name extends keyof TaskAreas[A] & string>(
    area: A,
    name: Name,
    input: TaskInput<TaskAreas[A][Name]>,
    call?: Partial<Call>,
  ): Promise<TaskOutput<TaskAreas[A][Name]>>;
}
