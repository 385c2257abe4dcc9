import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { CommandInput, CommandName, CommandOutput } from '#app/api/contract.ts';
import { client, type InputArgument } from '#renderer/host/api.ts';

export interface Task {
  id: number;
  label: string;
  /** Undefined until the work first reports. */
  fraction: number | undefined;
  cancel(): void;
}

type Work<Result> = (progress: (fraction: number) => void, signal: AbortSignal) => Promise<Result>;

/** Work that ends sooner than this is never shown. */
const MOMENT_MS = 300;

/** Long work, shown at the top of the window with its progress and a button that cancels it. */
export const useTasks = defineStore('tasks', () => {
  const tasks = shallowReactive(new Set<Task>());
  let lastId = 0;

  async function track<Result>(label: string, work: Work<Result>): Promise<Result> {
    const controller = new AbortController();
    const task = shallowReactive<Task>({ id: ++lastId, label, fraction: undefined, cancel: () => controller.abort() });
    const timer = setTimeout(() => tasks.add(task), MOMENT_MS);
    try {
      return await work((fraction) => (task.fraction = fraction), controller.signal);
    } finally {
      clearTimeout(timer);
      tasks.delete(task);
    }
  }

  return { tasks, track };
});

/** `call` for work that may take longer than a moment. Cancelling rejects with an error that is never shown. */
export function runTask<Name extends CommandName>(
  label: string,
  name: Name,
  ...[input]: InputArgument<Name>
): Promise<CommandOutput<Name>> {
  return useTasks().track(label, (progress, signal) => {
    const running = client.start(name, input as CommandInput<Name>, progress);
    signal.addEventListener('abort', running.cancel);
    return running.result;
  });
}
