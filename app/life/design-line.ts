import { max, mean, min, sum } from 'd3-array';
import { solved } from '#app/fatigue/problem.ts';
import { fitSnCurve, type SnFit, snLife, type SnPoint } from './sn-fit.ts';
import { toleranceFactor } from './tolerance-factor.ts';

/** With the one-sided `confidence`, the share `survival` lasts at least so long. */
export interface Assurance {
  survival: number;
  confidence: number;
}

/** It is parallel to the median line, and holds between the levels at which specimens broke. */
export interface DesignLine extends Assurance {
  levelAtMillionCycles: number;
  /** Its life over the median life. */
  lifeFactor: number;
}

export const USUAL_SURVIVAL = 0.9;

/**
 * The tolerance limit over the median life, at the level where the fit is least sure. It is exact there for a complete
 * sample. Only the failures count towards the size of the sample, which errs on the safe side.
 */
function toleranceLimit(points: readonly SnPoint[], fit: SnFit, { survival, confidence }: Assurance): number {
  const logs = points.flatMap(({ level, runout }) => (runout ? [] : Math.log10(level)));
  const centre = mean(logs)!;
  const squares = logs.map((log) => (log - centre) ** 2);
  const leverage = 1 / logs.length + max(squares)! / sum(squares);
  const freedom = logs.length - 2;
  const deviation = fit.logLifeDeviation * (fit.method === 'likelihood' ? Math.sqrt(logs.length / freedom) : 1);
  return 10 ** (-toleranceFactor(freedom, leverage, survival, confidence) * deviation);
}

/** Leaving out the run-outs hides some of the scatter, so least squares may claim no more than the likelihood fit. */
function limitWithRunouts(points: readonly SnPoint[], fit: SnFit, assurance: Assurance): number {
  const censored = fit.method === 'least-squares' && fit.runouts > 0 && solved(fitSnCurve(points, 'likelihood'));
  if (!censored) return Infinity;
  const ratio = min(
    [fit.lowestLevel, fit.highestLevel],
    (level) => snLife(censored, level, 0.5) / snLife(fit, level, 0.5),
  )!;
  return ratio * toleranceLimit(points, censored, assurance);
}

export function designLine(points: readonly SnPoint[], fit: SnFit, assurance: Assurance): DesignLine {
  const lifeFactor = Math.min(toleranceLimit(points, fit, assurance), limitWithRunouts(points, fit, assurance));
  return { ...assurance, levelAtMillionCycles: fit.levelAtMillionCycles * lifeFactor ** (1 / fit.slope), lifeFactor };
}

export function designLife(fit: SnFit, { lifeFactor }: DesignLine, level: number): number {
  return lifeFactor * snLife(fit, level, 0.5);
}
