import { computed, onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import type { Jobs, Reply } from './pack-worker.ts';

export interface Solver<Result> {
  /** The newest result. A failure leaves none. */
  solved: Ref<Result | undefined>;
  failure: Ref<string | undefined>;
  busy: Ref<boolean>;
}

/**
 * Runs a job on a worker of its own, so that typing never waits, and no job waits for another.
 * Of the edits made during a solve, only the last is solved next. Without an input there is no result.
 */
export function useSolver<Job extends keyof Jobs>(
  job: Job,
  input: () => Parameters<Jobs[Job]>[0] | undefined,
): Solver<ReturnType<Jobs[Job]>> {
  const units = useUnits();
  const [newest, system] = [computed(input), computed(() => units.value.system)];
  const request = computed(() => newest.value && { job, input: newest.value, system: system.value });
  const solved = shallowRef<ReturnType<Jobs[Job]>>();
  const failure = ref<string>();
  const busy = ref(false);
  let worker: Worker | undefined;
  let sent: typeof request.value;

  function start(): Worker {
    const started = new Worker(new URL('./pack-worker.ts', import.meta.url), { type: 'module' });
    started.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
    started.onerror = () => receive({ failure: 'The solver stopped. Open the spring again.' });
    return started;
  }

  function sendNewest(): void {
    if (sent === request.value) return;
    if (busy.value) {
      // A search may take seconds, which is longer than starting a new worker.
      if (job !== 'sizing') return;
      worker?.terminate();
      worker = undefined;
    }
    sent = request.value;
    busy.value = sent !== undefined;
    if (sent) (worker ??= start()).postMessage(sent);
    else [solved.value, failure.value] = [undefined, undefined];
  }

  function receive(reply: Reply): void {
    [solved.value, failure.value] = [reply.result as ReturnType<Jobs[Job]> | undefined, reply.failure];
    busy.value = false;
    sendNewest();
  }

  watch(request, sendNewest, { immediate: true });
  onScopeDispose(() => worker?.terminate());
  return { solved, failure, busy };
}
