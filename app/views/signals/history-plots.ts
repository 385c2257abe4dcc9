import type { DynamicRun } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Trace } from '#app/signals/trace.ts';
import { tracePlot } from './trace-plot.ts';

/** The dynamic stress of each gauge of a run, reduced to the extremes of equal intervals. */
export interface History {
  runId: string;
  gauges: { name: string; trace: Trace }[];
}

export function historyPlots(run: DynamicRun, { gauges }: History): Plot[] {
  return gauges.map(({ name, trace }) =>
    tracePlot({
      title: `Gauge ${name}`,
      y: { title: 'Stress', kind: 'stress' },
      isTimed: run.sampleRate !== null,
      recorded: undefined,
      processed: trace,
      compare: false,
      baseline: run.gauges.find((gauge) => gauge.name === name)!.baseline,
      marks: [],
    }),
  );
}
