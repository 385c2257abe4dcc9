import { deviation, greatest } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { fitSine, fittedAt, type SineFit } from './sine-fit.ts';
import { dominantPeriod, readTrace, strideFor, type Trace } from './trace.ts';

export interface RingDown {
  /** Undamped, Hz. */
  naturalFrequency: number;
  dampedFrequency: number;
  /** Of critical damping. */
  dampingRatio: number;
  logDecrement: number;
  /** Seconds from the first sample. */
  impactTime: number;
  /** How many cycles were fitted, and the share of their variance that the fit accounts for. */
  cycles: number;
  explained: number;
  /** The fitted stretch, against seconds from the first sample. */
  trace: { times: number[]; measured: number[]; fitted: number[] };
  warnings: string[];
}

const SPECTRUM_LENGTH = 2 ** 18;
const MOST_CYCLES = 100;

/** The sample furthest from the mean. */
function findImpact(samples: Samples): number {
  let [sum, count, position] = [0, 0, 0];
  let [least, most, leastAt, mostAt] = [Infinity, -Infinity, 0, 0];
  for (const block of blocksOf(samples)) {
    for (let index = 0; index < block.length; index++, position++) {
      const value = block[index]!;
      if (Number.isNaN(value)) continue;
      sum += value;
      count++;
      if (value < least) [least, leastAt] = [value, position];
      if (value > most) [most, mostAt] = [value, position];
    }
  }
  return most - sum / count >= sum / count - least ? mostAt : leastAt;
}

/** The samples from `start` until the motion has died away, is struck again, or has gone on long enough. */
function decayLength(samples: Samples, start: number, period: number): number {
  const cycle = Math.ceil(period);
  const sizeOf = (index: number): number => deviation(samples.read(start + index * cycle, cycle)) ?? NaN;
  const first = sizeOf(0);
  let [cycles, least] = [1, first];
  for (; cycles < MOST_CYCLES && start + cycles * cycle < samples.length; cycles++) {
    const size = sizeOf(cycles);
    // The blow itself may fall at the very end of the cycle before.
    if (size > 1.3 * least + 0.1 * first) return Math.max(1, cycles - 1) * cycle;
    if (size < 0.02 * first && cycles >= 3) break;
    if (size < least) least = size;
  }
  return Math.min(cycles * cycle, samples.length - start);
}

interface Decay {
  start: number;
  trace: Trace;
  fit: SineFit;
}

/** A quarter of a cycle is passed over, so that the blow and the fast modes that it rings are not fitted. */
function fitDecay(
  samples: Samples,
  impact: number,
  period: number,
  sampleRate: number,
  longest = Infinity,
): Decay | undefined {
  const start = impact + Math.ceil(period / 4);
  if (start + period > samples.length) return undefined;
  const length = Math.min(decayLength(samples, start, period), Math.ceil(Math.max(2 * period, longest)));
  const trace = readTrace(samples, start, start + length, strideFor(period), sampleRate);
  const frequency = sampleRate / period;
  const fits = [0.01, 0.15].flatMap(
    (ratio) => fitSine(trace, { frequency, decay: 2 * Math.PI * frequency * ratio }) ?? [],
  );
  const fit = greatest(fits, ({ explained }) => explained);
  return fit && { start, trace, fit };
}

const cyclesOf = ({ fit, trace }: Decay): number => fit.frequency * trace.times.at(-1)!;

/** Whether the motion loses a tenth of its size, or more, over the fitted stretch. */
const diesAway = ({ fit, trace }: Decay): boolean => fit.decay * trace.times.at(-1)! > 0.1;

/**
 * The vibrations that follow the impact, the likeliest first. Over a long tail a slow wander can outweigh the decay in
 * the spectrum, so shorter stretches are searched too, and what dies away goes before what does not.
 */
function findDecays(samples: Samples, impact: number, sampleRate: number): Decay[] {
  const tail = samples.read(impact, SPECTRUM_LENGTH);
  const periods = [1, 8, 64].flatMap((part) => dominantPeriod(tail.subarray(0, Math.ceil(tail.length / part))) ?? []);
  const decays: Decay[] = [];
  const isKnown = (period: number): boolean =>
    decays.some(({ fit }) => Math.abs((fit.frequency * period) / sampleRate - 1) < 0.2);
  for (const period of periods) {
    const first = isKnown(period) ? undefined : fitDecay(samples, impact, period, sampleRate);
    if (!first || isKnown(sampleRate / first.fit.frequency)) continue;
    // Choose the stretch again by the fitted period, and end it where the fit has fallen to 2 % and only noise is left.
    const longest = first.fit.decay > 0 ? (Math.log(50) / first.fit.decay) * sampleRate : Infinity;
    const decay = fitDecay(samples, impact, sampleRate / first.fit.frequency, sampleRate, longest) ?? first;
    if (decay.fit.explained >= 0.5) decays.push(decay);
  }
  return [...decays.filter(diesAway), ...decays.filter((decay) => !diesAway(decay))];
}

function warningsFor(decay: Decay, others: readonly Decay[], sampleRate: number): string[] {
  const { explained, frequency } = decay.fit;
  const rival = others.find((other) => diesAway(other) && other.fit.explained > 0.8 && cyclesOf(other) >= 2);
  const doubts = [
    explained < 0.9 &&
      `One decaying sine accounts for only ${Math.round(100 * explained)} % of the motion. Noise, friction or a second mode makes the damping uncertain; a low-pass filter may help.`,
    cyclesOf(decay) < 2 && 'Fewer than two cycles follow the impact, so the figures are uncertain. Record for longer.',
    !diesAway(decay) &&
      'The motion hardly dies away in this record, so the damping is uncertain. Check that nothing drives it.',
    sampleRate < 5 * frequency && 'There are fewer than five samples to a cycle. Record at a higher rate.',
    rival !== undefined &&
      `The record also rings at ${formatNumber(rival.fit.frequency, 3)} Hz. Choose a time window or a low-pass filter that leaves the mode you want.`,
  ];
  return doubts.filter((doubt) => doubt !== false);
}

/**
 * Natural frequency and viscous damping from the free decay after the hardest blow in a record, by fitting one decaying
 * sine. The signal may be acceleration, displacement or stress.
 */
export function analyseRingDown(samples: Samples, sampleRate: number): RingDown {
  const impact = findImpact(samples);
  const [decay, ...others] = findDecays(samples, impact, sampleRate);
  if (!decay) {
    throw new UserError(
      'No decaying vibration follows the largest sample. Check the channel, or choose a time window around one impact',
    );
  }
  const { start, trace, fit } = decay;
  const undamped = Math.hypot(2 * Math.PI * fit.frequency, fit.decay);
  return {
    naturalFrequency: undamped / (2 * Math.PI),
    dampedFrequency: fit.frequency,
    dampingRatio: fit.decay / undamped,
    logDecrement: fit.decay / fit.frequency,
    impactTime: impact / sampleRate,
    cycles: cyclesOf(decay),
    explained: fit.explained,
    trace: {
      times: trace.times.map((time) => time + start / sampleRate),
      measured: trace.values,
      fitted: trace.times.map((time) => fittedAt(fit, time)),
    },
    warnings: warningsFor(decay, others, sampleRate),
  };
}
