import { median } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';

/** Samples over which a sine keeps its amplitude and period. */
export interface Stretch {
  start: number;
  end: number;
  /** In samples. */
  period: number;
  range: number;
}

const LEAST_CYCLES = 2;

/** The whole range, and the noise's deviation, judged from fourth differences, in which a smooth signal all but cancels. */
function measure(samples: Samples): { range: number; noise: number } {
  let [least, most] = [Infinity, -Infinity];
  const roughness: number[] = [];
  const spacing = Math.ceil(samples.length / 10_000);
  for (const block of blocksOf(samples)) {
    for (let index = 0; index < block.length; index++) {
      if (block[index]! < least) least = block[index]!;
      if (block[index]! > most) most = block[index]!;
    }
    for (let at = 4; at < block.length; at += spacing) {
      roughness.push(
        Math.abs(block[at]! - 4 * block[at - 1]! + 6 * block[at - 2]! - 4 * block[at - 3]! + block[at - 4]!),
      );
    }
  }
  // For white noise the fourth difference has √70 times the deviation, and its median size is 0.6745 of that.
  return { range: most - least, noise: (median(roughness) ?? 0) / (0.6745 * Math.sqrt(70)) };
}

interface Rise {
  /** When the signal passes half-way from a valley to the next peak, in samples. */
  at: number;
  range: number;
}

/** Counting the samples below half-way, with a soft edge, times the crossing to a fraction of a sample through noise. */
function riseBetween(samples: Samples, valleyAt: number, peakAt: number, valley: number, peak: number): Rise {
  const [middle, range] = [(valley + peak) / 2, peak - valley];
  let below = 0;
  for (let from = valleyAt; from <= peakAt; from += 65_536) {
    for (const value of samples.read(from, Math.min(65_536, peakAt + 1 - from))) {
      below += Number.isNaN(value) ? 0.5 : Math.min(1, Math.max(0, 0.5 + (2 * (middle - value)) / range));
    }
  }
  return { at: valleyAt + below - 0.5, range };
}

/** Each rise from a valley to a peak that is larger than `gate`. */
function* risesOf(samples: Samples, gate: number): Generator<Rise> {
  let [valley, peak, valleyAt, peakAt, position] = [Infinity, -Infinity, 0, 0, 0];
  let isRising = false;
  for (const block of blocksOf(samples)) {
    for (let index = 0; index < block.length; index++, position++) {
      const value = block[index]!;
      if (isRising && value < peak - gate) {
        yield riseBetween(samples, valleyAt, peakAt, valley, peak);
        [isRising, valley] = [false, Infinity];
      } else if (!isRising && value > valley + gate) [isRising, peak] = [true, -Infinity];
      if (isRising && value > peak) [peak, peakAt] = [value, position];
      if (!isRising && value < valley) [valley, valleyAt] = [value, position];
    }
  }
}

/** Splits a stepped sine record into its steps. Cycles in which the rig moves from one step to the next belong to none. */
export function* steadyStretches(samples: Samples): Generator<Stretch> {
  const { range, noise } = measure(samples);
  const gate = Math.min(range / 2, Math.max(range / 200, 10 * noise));
  const isAlike = (stretch: Stretch, cycle: Stretch): boolean =>
    Math.abs(cycle.range / stretch.range - 1) < 0.05 + (4 * noise) / stretch.range + 5 / stretch.period ** 2 &&
    Math.abs(cycle.period / stretch.period - 1) < 0.02 + noise / stretch.range + 0.3 / stretch.period;
  let [last, stretch, cycles]: [Rise | undefined, Stretch | undefined, number] = [undefined, undefined, 0];
  for (const rise of risesOf(samples, gate)) {
    const previous: Rise | undefined = last;
    last = rise;
    if (!previous) continue;
    const cycle = { start: previous.at, end: rise.at, period: rise.at - previous.at, range: previous.range };
    const isEven = isAlike(cycle, { ...cycle, range: rise.range });
    if (stretch && isEven && isAlike(stretch, cycle)) {
      stretch.end = cycle.end;
      stretch.period = (stretch.end - stretch.start) / ++cycles;
      continue;
    }
    if (stretch && cycles >= LEAST_CYCLES) yield stretch;
    [stretch, cycles] = [isEven ? cycle : undefined, 1];
  }
  if (stretch && cycles >= LEAST_CYCLES) yield stretch;
}
