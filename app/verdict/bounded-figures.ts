import { groups, max, min, sum } from 'd3-array';
import { solved } from '#app/fatigue/problem.ts';
import { margins } from '#app/margins/margins.ts';
import type { Evidence } from './evidence.ts';
import type { Bound } from './finding.ts';

/** The worst that a limit's figure could be at one gauge, under some bounds on that gauge. Undefined: they cannot move it. */
export type BoundedFigure = (evidence: Evidence, gauge: string, bounds: readonly Bound[]) => number | undefined;

/** Each bound is of one cause, so several raise a figure by the product of what each does alone. */
function raised(measured: number, bounds: readonly (number | undefined)[]): number {
  const higher = bounds.filter((bound): bound is number => bound !== undefined && bound > measured);
  return measured > 0 ? higher.reduce((figure, bound) => (figure * bound) / measured, measured) : (max(higher) ?? 0);
}

export const boundedStress: BoundedFigure = (evidence, gauge, bounds) =>
  max(
    groups(bounds, ({ run }) => run),
    ([run, own]) =>
      raised(
        evidence.run(run)?.reading(gauge)?.size ?? 0,
        own.map(({ stress }) => stress),
      ),
  );

/** Of one pass of each road or rig run. */
function damages(
  evidence: Evidence,
  gauge: string,
  bounds: readonly Bound[],
): { run: string; distance: number | null; damage: number }[] {
  return evidence.dynamicRuns.map((run) => {
    const own = bounds.filter((bound) => bound.run === run.name).map(({ damage }) => damage);
    return {
      run: run.name,
      distance: run.result.distance,
      damage: raised(run.reading(gauge)?.measured.damage ?? 0, own),
    };
  });
}

export const boundedRepeats: BoundedFigure = (evidence, gauge, bounds) =>
  min(damages(evidence, gauge, bounds), ({ damage }) => 1 / damage);

/** A run that may hold a static failure counts, in the duty cycle or not. */
export function boundedDistance(evidence: Evidence, gauge: string, bounds: readonly Bound[]): number {
  const mix = solved(evidence.analysis.fatigue?.dutyCycle)?.mix;
  const rates = damages(evidence, gauge, bounds).map(({ run, distance, damage }) => {
    const share = mix ? (mix.find((part) => part.run === run)?.share ?? 0) / sum(mix, (part) => part.share) : 1;
    if (distance && share > 0) return (share * damage) / distance;
    return damage === Infinity && evidence.strength ? Infinity : 0;
  });
  return 1 / (mix ? sum(rates) : (max(rates) ?? 0));
}

/** The shortest life in distance under bounds on any gauges, for what moves that life and no other figure. */
export function shortestDistance(evidence: Evidence, bounds: readonly Bound[]): number | undefined {
  return min(
    groups(bounds, ({ gauge }) => gauge),
    ([gauge, own]) => boundedDistance(evidence, gauge, own),
  );
}

/** The error weighs each gauge by its stress, so one whose response is not known leaves it open only if that is high. */
export const boundedModelError: BoundedFigure = (evidence, _, bounds) => {
  const isOpen = ({ run: name, standsIn, stress = 0 }: Bound): boolean => {
    const run = evidence.run(name);
    return standsIn === true && run?.result.kind === 'static' && stress > margins.weightyStress * run.highest;
  };
  return bounds.some(isOpen) ? Infinity : undefined;
};
