import { mean } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import type { Bounds } from './bounds.ts';
import { calibratedBounds } from './calibrated-bounds.ts';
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

/** The logarithm of a life, and how far its bounds lie from it. */
function logLife(lives: Lives, fit: WeibullFit, failedShare: number): { log: number; down: number; up: number } {
  const log = Math.log(lifeQuantile(fit, failedShare));
  const [lower, upper] = calibratedBounds(lives, fit, failedShare);
  return { log, down: log - Math.log(lower), up: Math.log(upper) - log };
}

/** The two fits are independent, so the reaches of their bounds add in squares. */
function boundedRatio(over: ReturnType<typeof logLife>, under: typeof over): BoundedRatio {
  const log = over.log - under.log;
  return {
    ratio: Math.exp(log),
    bounds: [Math.exp(log - Math.hypot(over.down, under.up)), Math.exp(log + Math.hypot(over.up, under.down))],
  };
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
  const [fit, referenceFit] = [sample.weibull, reference.weibull];
  if (isProblem(fit) || isProblem(referenceFit)) return plainRatio(sample, reference);
  const ratioAt = (share: number): BoundedRatio =>
    boundedRatio(logLife(sample, fit, share), logLife(reference, referenceFit, share));
  const { ratio, bounds } = ratioAt(CHARACTERISTIC_SHARE);
  const finding = bounds[0] > 1 ? 'Longer life' : bounds[1] < 1 ? 'Shorter life' : 'No difference shown';
  return { ratio, bounds, b10: ratioAt(0.1), finding };
}
