import type { LeftOutGauge, RunAnalysis, RunEndurance, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';

const NO_FIGURES: Record<StressRun['kind'], object> = {
  dynamic: { minStress: null, maxStress: null, meanStress: null, cycles: null, damage: null, dominantFrequency: null },
  rest: { meanStress: null },
  static: { stressPerLoad: null, predictedStressPerLoad: null },
};

function gaugeOutput({ soundness, ...gauge }: StressRun['gauges'][number]): object {
  if (!('fatigue' in gauge)) return gauge;
  const { plan, spectrum, cycleFrequencies, fatigue, sampling, gaps, ...figures } = gauge;
  return {
    ...figures,
    overRange: soundness.overRange,
    maxRange: fatigue.maxRange,
    staticFailure: fatigue.staticFailure,
  };
}

/** Without the trends, which only a chart needs. */
function enduranceOutput({ trendCycles, signals, rate, ...counts }: RunEndurance): object {
  const levels = Object.entries(signals).map(([signal, { amplitude, mean }]) => [signal, { amplitude, mean }]);
  return { ...counts, startingRate: rate?.startingRate ?? null, ...Object.fromEntries(levels) };
}

function runOutput(run: RunAnalysis, layout: Test['gauges']): object {
  if (!('modelCurves' in run)) {
    const { id, ...figures } = run;
    return figures;
  }
  const { id, modelCurves, leftOut, ...figures } = run;
  const leftOutOutput = ({ name, reason, health }: LeftOutGauge): object => ({
    name,
    ...NO_FIGURES[run.kind],
    leftOut: reason,
    health,
  });
  const gauges = layout.map(({ name }) => {
    const measured = run.gauges.find((gauge) => gauge.name === name);
    return measured ? gaugeOutput(measured) : leftOutOutput(leftOut.find((gauge) => gauge.name === name)!);
  });
  const endurance = run.kind === 'dynamic' && { endurance: run.endurance && enduranceOutput(run.endurance) };
  return { ...figures, gauges, ...endurance };
}

/**
 * The analysis as `springlab analyse --json` prints it: without the arrays that only a chart needs, and with every
 * gauge in the order of the job. One that was left out has null for its figures.
 */
export function jobOutput({ runs, problems, ...analysis }: TestAnalysis, layout: Test['gauges']): object {
  return { ...analysis, runs: runs.map((run) => runOutput(run, layout)) };
}
