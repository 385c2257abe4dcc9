import { useTimeoutFn } from '@vueuse/core';
import { inject, ref, watch, type InjectionKey } from 'vue';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { Query } from '#renderer/composables/query.ts';

/** The analysis of the open test, for a view that follows a recording as it grows. */
export const analysisKey: InjectionKey<Query<JudgedTest>> = Symbol('analysis');

/** The test is analysed again after this pause, or after five times as long as that took. */
const LEAST_PAUSE_MS = 2000;

/** Keeps the analysis up to date for as long as the component lives and the run is being recorded. */
export function useLiveAnalysis(isLive: () => boolean): void {
  const { pending, refresh } = inject(analysisKey)!;
  const pause = ref(LEAST_PAUSE_MS);
  const later = useTimeoutFn(refresh, pause, { immediate: false });
  let askedAt = performance.now();
  watch(
    [pending, isLive],
    ([isPending, isRecording]) => {
      later.stop();
      if (isPending) askedAt = performance.now();
      else if (isRecording) {
        pause.value = Math.max(LEAST_PAUSE_MS, 5 * (performance.now() - askedAt));
        later.start();
      }
    },
    { immediate: true },
  );
}
