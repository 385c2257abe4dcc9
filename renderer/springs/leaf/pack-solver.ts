import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { SolvedPack } from '#app/views/leaf/pack-study.ts';
import type { PackReply } from './pack-worker.ts';

export interface PackSolver {
  /** The newest result, with the pack that it belongs to. */
  solved: Ref<SolvedPack | undefined>;
  failure: Ref<string | undefined>;
  busy: Ref<boolean>;
}

/** Solves on a worker, so that typing never waits. Of the edits made during a solve, only the last is solved next. */
export function usePackSolver(pack: Readonly<Ref<LeafPack>>): PackSolver {
  const worker = new Worker(new URL('./pack-worker.ts', import.meta.url), { type: 'module' });
  const solved = shallowRef<SolvedPack>();
  const failure = ref<string>();
  const busy = ref(false);
  let sent: LeafPack | undefined;

  function sendNewest(): void {
    if (busy.value || sent === pack.value) return;
    sent = pack.value;
    busy.value = true;
    worker.postMessage(sent);
  }

  function receive(reply: PackReply): void {
    [solved.value, failure.value] = 'failure' in reply ? [undefined, reply.failure] : [reply, undefined];
    busy.value = false;
    sendNewest();
  }

  worker.onmessage = ({ data }: MessageEvent<PackReply>) => receive(data);
  worker.onerror = () => receive({ failure: 'The solver stopped. Open the spring again.' });
  watch(pack, sendNewest, { immediate: true });
  onScopeDispose(() => worker.terminate());
  return { solved, failure, busy };
}
