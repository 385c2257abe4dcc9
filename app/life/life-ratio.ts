import { mean } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { boundsAt, type Bounds } from './bounds.ts';
import { CHARACTERISTIC_SHARE, lifeQuantile, type Lives, type WeibullFit } from './weibull.ts';

interface Sample extends Lives {
  weibull: WeibullFit | Problem;
}

export interface BoundedRatio {
  ratio: number;
  bounds: Bounds;
}

export interface LifeRatio {
  /** Of the characteristic lives when both batches have a fit; otherwise of the geometric mean lives. */
  ratio: number | null;
  /** Null without two fits. */
  bounds: Bounds | null;
  b10: BoundedRatio | null;
  /** What can be concluded, in words. */
  finding: string;
}

/** The two fits are independent, so the variances of their log lives add. */
function quantileRatio(fit: WeibullFit, reference: WeibullFit, failedShare: number): BoundedRatio {
  const [over, under] = [lifeQuantile(fit, failedShare), lifeQuantile(reference, failedShare)];
  const log = over.log - under.log;
  return { ratio: Math.exp(log), bounds: boundsAt(fit.confidence)({ log, variance: over.variance + under.variance }) };
}

/** A run-out would have lasted longer, so it makes the ratio a limit; with run-outs on both sides there is none. */
function plainRatio(sample: Lives, reference: Lives): LifeRatio {
  const meanLog = ({ failures, runouts }: Lives): number => mean([...failures, ...runouts], (life) => Math.log(life))!;
  const unbounded = { ratio: Math.exp(meanLog(sample) - meanLog(reference)), bounds: null, b10: null };
  const [atLeast, atMost] = [sample.runouts.length > 0, reference.runouts.length > 0];
  if (atLeast && atMost) return { ...unbounded, ratio: null, finding: 'Too few failures to compare' };
  if (atLeast || atMost) return { ...unbounded, finding: `At ${atLeast ? 'least' : 'most'} this, because of run-outs` };
  return { ...unbounded, finding: 'Ratio of the lives; too few for bounds' };
}

export function lifeRatio(sample: Sample, reference: Sample): LifeRatio {
  if (isProblem(sample.weibull) || isProblem(reference.weibull)) return plainRatio(sample, reference);
  const { ratio, bounds } = quantileRatio(sample.weibull, reference.weibull, CHARACTERISTIC_SHARE);
  const finding = bounds[0] > 1 ? 'Longer life' : bounds[1] < 1 ? 'Shorter life' : 'No difference shown';
  return { ratio, bounds, b10: quantileRatio(sample.weibull, reference.weibull, 0.1), finding };
}
