import { seededRandom, type Random } from '#app/numeric/seeded-random.ts';

/** One failure of a test, in order of life, and the specimens that were then stopped unbroken. */
export interface Stage {
  /** At the cycles of this failure. */
  stoppedWith: number;
  /** After it, and before any later failure. */
  stoppedAfter: number;
}

/** Of the log life, fitted to each of many simulated tests whose true location is 0 and whose true spread is 1. */
export interface SimulatedFits {
  locations: Float64Array;
  spreads: Float64Array;
}

/** A simulated test: each log life, and how many specimens have it. */
interface Sample {
  logs: number[];
  counts: number[];
  meanFailureLog: number;
}

const SEED = 1;

/** A standard Weibull life is its own cumulative hazard, so the wait for a failure is exponential over those at risk. */
function drawSample(stages: readonly Stage[], specimens: number, random: Random): Sample {
  const sample: Sample = { logs: [], counts: [], meanFailureLog: 0 };
  let [life, atRisk] = [0, specimens];
  const wait = (): number => -Math.log(random.uniform() + 2 ** -33) / atRisk;
  const end = (count: number): void => {
    sample.logs.push(Math.log(life));
    sample.counts.push(count);
    atRisk -= count;
  };
  for (const { stoppedWith, stoppedAfter } of stages) {
    life += wait();
    end(1 + stoppedWith);
    sample.meanFailureLog += sample.logs.at(-1)! / stages.length;
    if (stoppedAfter === 0) continue;
    // When they were stopped is not known in these terms: half way to the failure that would have come next.
    life += wait() / 2;
    end(stoppedAfter);
  }
  return sample;
}

/** The fit of greatest likelihood, by Newton's steps on the spread: many times faster than `fitWeibull`'s bisection. */
function fitSample({ logs, counts, meanFailureLog }: Sample, failures: number): [location: number, spread: number] {
  const longest = logs.at(-1)!;
  let spread = Math.min(1, (longest - meanFailureLog) / 1.5);
  for (let steps = 1; ; steps++) {
    let [total, first, second] = [0, 0, 0];
    for (let index = 0; index < logs.length; index++) {
      const log = logs[index]! - longest;
      const power = counts[index]! * Math.exp(log / spread);
      total += power;
      first += power * log;
      second += power * log * log;
    }
    const mean = first / total;
    const step = (longest + mean - meanFailureLog - spread) / (1 + (second / total - mean * mean) / spread ** 2);
    if (Math.abs(step) < 1e-4 * spread || steps === 50) return [longest + spread * Math.log(total / failures), spread];
    spread = Math.max(spread / 4, spread + step);
  }
}

/** Repeats a test with the same order of failures and run-outs. The same input always gives the same fits. */
export function simulateFits(stages: readonly Stage[], trials: number): SimulatedFits {
  const random = seededRandom(SEED);
  const specimens = stages.reduce((total, stage) => total + 1 + stage.stoppedWith + stage.stoppedAfter, 0);
  const fits = { locations: new Float64Array(trials), spreads: new Float64Array(trials) };
  for (let trial = 0; trial < trials; trial++) {
    [fits.locations[trial], fits.spreads[trial]] = fitSample(drawSample(stages, specimens, random), stages.length);
  }
  return fits;
}
