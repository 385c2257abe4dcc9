import { min } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { calibratedBounds } from './calibrated-bounds.ts';
import { type LifeCriterion, lifeCriterionNames } from './life-study.ts';
import type { WeibayesFit } from './weibayes.ts';
import type { Lives, WeibullFit } from './weibull.ts';

export interface LifeVerdict {
  outcome: 'pass' | 'fail' | 'undecided';
  reason: string;
}

const count = (cycles: number): string => formatPlain(Math.floor(cycles));

function judgeSpecimens({ failures, runouts }: Lives, required: number): LifeVerdict {
  const [firstFailure = Infinity, firstStop = Infinity] = [min(failures), min(runouts)];
  if (firstFailure < required) return { outcome: 'fail', reason: `A specimen broke at ${count(firstFailure)} cycles` };
  if (firstStop < required) {
    return { outcome: 'undecided', reason: `A specimen was stopped early, at ${count(firstStop)} cycles` };
  }
  return { outcome: 'pass', reason: `Every specimen reached ${count(required)} cycles` };
}

/** A bound that falls short proves nothing against the springs, unless the best estimate does too. */
function judgeWeibayes(fit: WeibayesFit | null, required: number): LifeVerdict {
  if (!fit) return { outcome: 'undecided', reason: 'Weibayes needs a Weibull shape' };
  const reason = `With a shape of ${formatPlain(fit.shape)}, B10 is shown to be ${count(fit.b10Lower * (1 + 1e-9))} cycles or more`;
  if (fit.b10Lower * (1 + 1e-9) >= required) {
    return fit.isShapeTooHigh
      ? { outcome: 'undecided', reason: `The lives scatter too much for a shape of ${formatPlain(fit.shape)}` }
      : { outcome: 'pass', reason };
  }
  if (fit.b10 !== null && fit.b10 < required) {
    return { outcome: 'fail', reason: `${reason}, and its best estimate is only ${count(fit.b10)}` };
  }
  return { outcome: 'undecided', reason: `${reason}. Test more specimens, or for longer` };
}

export function judgeLives(
  lives: Lives,
  { weibull: fit, weibayes }: { weibull: WeibullFit | Problem; weibayes: WeibayesFit | null },
  required: number,
  criterion: LifeCriterion,
): LifeVerdict {
  if (criterion === 'weibayes') return judgeWeibayes(weibayes, required);
  if (criterion === 'every-specimen') return judgeSpecimens(lives, required);
  if (isProblem(fit)) return { outcome: 'undecided', reason: 'Too few failures for a B10 life. Weibayes needs none' };
  const [lower] = calibratedBounds(lives, fit, 0.1);
  const life = criterion === 'b10' ? fit.b10 : lower;
  const margin = criterion === 'b10' ? `, with no confidence margin. Its lower bound is ${count(lower)}` : '';
  return {
    outcome: life >= required ? 'pass' : 'fail',
    reason: `${lifeCriterionNames[criterion]} is ${count(life)} cycles${margin}`,
  };
}
