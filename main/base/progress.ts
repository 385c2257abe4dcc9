import type { Call, Progress } from './call.ts';

const REPORT_INTERVAL_MS = 80;

/** Lets a hot loop report as often as it likes. */
export function throttled(progress: Progress): Progress {
  let last = -Infinity;
  return (fraction) => {
    const now = performance.now();
    if (now - last < REPORT_INTERVAL_MS) return;
    last = now;
    progress(fraction);
  };
}

/** The call for one stage of longer work, whose progress fills the span from `from` to `to`. */
export function stageOf(call: Call, from: number, to: number): Call {
  return { signal: call.signal, progress: (fraction) => call.progress(from + fraction * (to - from)) };
}
