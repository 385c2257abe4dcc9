import type { LeftOutGauge, RunAnalysis, StressRun, TestAnalysis } from '../result.ts';
import type { Test } from '../test.ts';

const NO_FIGURES = {
  dynamic: { minStress: null, maxStress: null, meanStress: null, cycles: null, damage: null, dominantFrequency: null },
  rest: { meanStress: null },
  static: { stressPerLoad: null, predictedStressPerLoad: null },
};

function gaugeOutput(gauge: StressRun['gauges'][number]): object {
  if (!('fatigue' in gauge)) return gauge;
  const { spectrum, cycleFrequencies, fatigue, ...figures } = gauge;
  return { ...figures, maxRange: fatigue.maxRange, staticFailure: fatigue.staticFailure };
}

function runOutput(run: RunAnalysis, layout: Test['gauges']): object {
  if (run.kind === 'ring-down' || run.kind === 'sine') {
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
  return { ...figures, gauges };
}

/**
 * The analysis as `springlab analyse --json` prints it: without the arrays that only a chart needs, and with every
 * gauge in the order of the job. One that was left out has null for its figures.
 */
export function jobOutput({ runs, problems, ...analysis }: TestAnalysis, layout: Test['gauges']): object {
  return { ...analysis, runs: runs.map((run) => runOutput(run, layout)) };
}

/** What is wrongly set up, one line for each, with the run that it is in. */
export function faultsOf({ runs, problems }: TestAnalysis): string[] {
  const ofGauges = runs.flatMap(({ name, leftOut }) =>
    leftOut.filter(({ cause }) => cause === 'fault').map(({ reason }) => ({ name, message: reason })),
  );
  return [...problems, ...ofGauges].map(({ name, message }) => `run "${name}": ${message}`);
}

/** Every warning of an analysis, with the run that it is about. */
export function warningsOf({ runs, warnings, fatigue }: TestAnalysis): string[] {
  return [
    ...warnings,
    ...runs.flatMap((run) => run.warnings.map((warning) => `${run.name}: ${warning}`)),
    ...[fatigue?.dutyCycle, fatigue?.bench].flatMap((part) => (part && 'problem' in part ? [part.problem] : [])),
  ];
}
