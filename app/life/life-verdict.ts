import { min } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { calibratedBounds } from './calibrated-bounds.ts';
import { lifeCriterionNames, type LifeCriterion } from './life-study.ts';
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

export function judgeLives(
  lives: Lives,
  fit: WeibullFit | Problem,
  required: number,
  criterion: LifeCriterion,
): LifeVerdict {
  if (criterion === 'every-specimen') return judgeSpecimens(lives, required);
  if (isProblem(fit)) return { outcome: 'undecided', reason: 'Too few failures for a B10 life' };
  const [lower] = calibratedBounds(lives, fit, 0.1);
  const life = criterion === 'b10' ? fit.b10 : lower;
  const margin = criterion === 'b10' ? `, with no confidence margin. Its lower bound is ${count(lower)}` : '';
  return {
    outcome: life >= required ? 'pass' : 'fail',
    reason: `${lifeCriterionNames[criterion]} is ${count(life)} cycles${margin}`,
  };
}
