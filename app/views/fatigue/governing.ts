import { greatest, maxIndex } from 'd3-array';
import type { DynamicGauge, DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import { curvesOf, type GaugeFatigue } from '#app/fatigue/stress/gauge-fatigue.ts';
import { solved } from '#app/fatigue/problem.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';

export interface GaugeInRun {
  run: DynamicRun;
  gauge: DynamicGauge;
}

/**
 * The gauge of the governing life, in its run or in the run that does it most damage in the duty cycle. Without a curve,
 * the gauge and run of the greatest range.
 */
export function governingPlace(analysis: TestAnalysis): GaugeInRun | undefined {
  const places = runsOfKind(analysis, 'dynamic').flatMap((run) => run.gauges.map((gauge) => ({ run, gauge })));
  const { governing, dutyCycle } = analysis.fatigue ?? {};
  const duty = solved(dutyCycle);
  const runName = governing?.run ?? duty?.mix[maxIndex(duty.worst.damageShares)]?.run;
  return (
    places.find(({ run, gauge }) => run.name === runName && gauge.name === governing?.name) ??
    greatest(places, ({ gauge }) => gauge.fatigue.maxRange)
  );
}

/** One gauge's count in every run that has it, under the name of the run. */
export function inEachRun(runs: readonly DynamicRun[], gaugeName: string): { name: string; fatigue: GaugeFatigue }[] {
  return runs.flatMap(({ name, gauges }) =>
    gauges.filter((gauge) => gauge.name === gaugeName).map(({ fatigue }) => ({ name, fatigue: curvesOf(fatigue) })),
  );
}
