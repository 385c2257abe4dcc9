import { onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { RunningCall } from '#app/api/client.ts';
import type { CommandInput, CommandName, CommandOutput, EventName, Events } from '#app/api/contract.ts';
import type { Table } from '#app/api/workspace.ts';
import { messageOf } from '#app/errors/user-error.ts';
import { client } from '#renderer/host/api.ts';
import { useTasks } from './tasks.ts';

export interface Query<Output> {
  /** Kept while a newer answer is on its way, and cleared by a failure, so that no stale figure stays on screen. */
  data: ShallowRef<Output | undefined>;
  error: Ref<string | undefined>;
  pending: Ref<boolean>;
  refresh(): Promise<void>;
}

export interface QueryOptions {
  /** Asks again when one of these changes. */
  tables?: readonly Table[];
  /** Shows progress and a cancel button under this label when the answer takes longer than a moment. */
  label?: string;
}

/** Listens to an event for as long as the component lives. */
export function useEvent<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): void {
  onScopeDispose(client.on(name, listener));
}

/** The answer to a command, kept up to date. An input of null asks nothing; a newer question cancels the older. */
export function useQuery<Name extends CommandName>(
  name: Name,
  input: () => CommandInput<Name> | null,
  { tables = [], label }: QueryOptions = {},
): Query<CommandOutput<Name>> {
  const data = shallowRef<CommandOutput<Name>>();
  const error = ref<string>();
  const pending = ref(false);
  let latest: RunningCall<CommandOutput<Name>> | undefined;

  let stopWaiting: (() => void) | undefined;

  function abandon(): void {
    latest?.cancel();
    latest = undefined;
    stopWaiting?.();
  }

  function settle(answer?: CommandOutput<Name>, failure?: string): void {
    [data.value, error.value, pending.value] = [answer, failure, false];
  }

  async function ask(
    question: CommandInput<Name>,
    progress?: (fraction: number) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const running = (latest = client.start(name, question, progress));
    signal?.addEventListener('abort', running.cancel);
    pending.value = true;
    const abandoned = new Promise<void>((resolve) => (stopWaiting = resolve));
    const answered = running.result.then(
      (answer) => running === latest && settle(answer),
      (failure: unknown) => running === latest && settle(undefined, messageOf(failure)),
    );
    await Promise.race([answered, abandoned]);
  }

  async function refresh(): Promise<void> {
    abandon();
    const question = input();
    if (question === null) return settle();
    return label ? useTasks().track(label, (...call) => ask(question, ...call)) : ask(question);
  }

  watch(() => JSON.stringify(input()), refresh, { immediate: true });
  useEvent('workspace.changed', ({ table }) => tables.includes(table) && void refresh());
  onScopeDispose(abandon);
  return { data, error, pending, refresh };
}
