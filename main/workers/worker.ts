import type { MessagePort } from 'node:worker_threads';
import type { Outcome } from '#app/api/messages.ts';
import type { Progress } from '#main/base/call.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { throttled } from '#main/base/progress.ts';
import type { Area } from '#main/context/workers.ts';
import { taskModules } from './task-modules.ts';

export interface TaskMessage {
  area: Area;
  name: string;
  input: unknown;
  progressPort: MessagePort | undefined;
}

type Task = (input: unknown, progress: Progress) => unknown;

export default function runTask({ area, name, input, progressPort }: TaskMessage): Promise<Outcome<unknown>> {
  return outcomeOf(async () => {
    const tasks = (await taskModules[area]()) as unknown as Record<string, Task>;
    return tasks[name]!(
      input,
      throttled((fraction) => progressPort?.postMessage(fraction)),
    );
  });
}

export async function prepare(area: Area): Promise<void> {
  await taskModules[area]();
}

/** Asking for it makes the pool start a thread. */
export function wake(): void {}
