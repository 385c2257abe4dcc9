import { max, min, sum } from 'd3-array';
import type { DynamicRun, StressRun } from '#app/analysis/result.ts';
import type { LimitName } from '#app/campaign/test.ts';
import { tensileStrengthOf } from '#app/fatigue/damage.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { Bound } from './concern.ts';
import { type Evidence, sizeOf, stressRunsOf } from './evidence.ts';

/** Each bound is of one cause, so several raise a figure by the product of what each does alone. */
function raised(measured: number, bounds: readonly (number | undefined)[]): number {
  const higher = bounds.filter((bound): bound is number => bound !== undefined && bound > measured);
  return measured > 0 ? higher.reduce((figure, bound) => (figure * bound) / measured, measured) : (max(higher) ?? 0);
}

/** The figure that a limit would be judged on, for one gauge under some bounds. */
export type BoundedFigure = (gauge: string, bounds: readonly Bound[]) => number;

export function boundedFigures(evidence: Evidence): Partial<Record<LimitName, BoundedFigure>> {
  const runs = stressRunsOf(evidence);
  const dynamicRuns = runs.filter((run) => run.kind === 'dynamic');
  const inRun = (run: StressRun, bounds: readonly Bound[]): Bound[] => bounds.filter((bound) => bound.run === run.name);
  const damageOf = (run: DynamicRun, gauge: string, bounds: readonly Bound[]): number =>
    raised(
      run.gauges.find(({ name }) => name === gauge)?.damage ?? 0,
      inRun(run, bounds).map(({ damage }) => damage),
    );
  const mix = solved(evidence.fatigue?.dutyCycle)?.mix;
  /** For each metre of service. A run that may hold a static failure counts, in the duty cycle or not. */
  const damagePerMetre = (run: DynamicRun, damage: number): number => {
    const share = mix ? (mix.find((part) => part.run === run.name)?.share ?? 0) / sum(mix, (part) => part.share) : 1;
    if (run.distance && share > 0) return (share * damage) / run.distance;
    return damage === Infinity && evidence.fatigue && tensileStrengthOf(evidence.fatigue.settings) ? Infinity : 0;
  };
  return {
    maxStress: (gauge, bounds) =>
      max(runs, (run) => {
        const measured = run.gauges.find(({ name }) => name === gauge);
        return raised(
          measured ? sizeOf(measured) : 0,
          inRun(run, bounds).map(({ stress }) => stress),
        );
      }) ?? 0,
    minLifeRepeats: (gauge, bounds) => min(dynamicRuns, (run) => 1 / damageOf(run, gauge, bounds)) ?? Infinity,
    minLifeDistance: (gauge, bounds) => {
      const rates = dynamicRuns.map((run) => damagePerMetre(run, damageOf(run, gauge, bounds)));
      return 1 / (mix ? sum(rates) : (max(rates) ?? 0));
    },
  };
}
