import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { bridgeGaps, validRuns } from './gaps.ts';
import { pagedSamples } from './paged-samples.ts';
import { cutoffFault } from './processing.ts';

/** What is left of a page's start-up transient where its kept samples begin. */
const SETTLED = 1e-11;

/** gain · (1 + 2z⁻¹ + z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²) */
interface Section {
  gain: number;
  a1: number;
  a2: number;
}

/** By the bilinear transform with a pre-warped cut-off. The last section rings longest. */
function butterworthSections(order: number, cutoffShare: number): Section[] {
  const warped = Math.tan(Math.PI * cutoffShare);
  return Array.from({ length: order / 2 }, (_, pair) => {
    const damping = 2 * Math.cos((Math.PI * (2 * pair + 1)) / (2 * order));
    const scale = 1 + damping * warped + warped ** 2;
    const a2 = (1 - damping * warped + warped ** 2) / scale;
    return { gain: warped ** 2 / scale, a1: (2 * (warped ** 2 - 1)) / scale, a2 };
  });
}

/** Starts as if the first value had always been there. Filtering departures from it keeps a constant exact. */
function filterForward(values: Float64Array, sections: readonly Section[]): void {
  const level = values[0]!;
  for (const { gain, a1, a2 } of sections) {
    let first = 0;
    let second = 0;
    for (let index = 0; index < values.length; index++) {
      const input = gain * (values[index]! - level);
      const output = input + first;
      first = 2 * input - a1 * output + second;
      second = input - a2 * output;
      values[index] = output + level;
    }
  }
}

/** Forward and backward, with each end extended by its point reflection. */
function filterBothWays(values: Float64Array, sections: readonly Section[]): void {
  const last = values.length - 1;
  const padding = Math.min(last, 3 * (2 * sections.length + 1));
  const padded = new Float64Array(values.length + 2 * padding);
  padded.set(values, padding);
  for (let offset = 1; offset <= padding; offset++) {
    padded[padding - offset] = 2 * values[0]! - values[offset]!;
    padded[padding + last + offset] = 2 * values[last]! - values[last - offset]!;
  }
  filterForward(padded, sections);
  filterForward(padded.reverse(), sections);
  values.set(padded.reverse().subarray(padding, padding + values.length));
}

/**
 * A Butterworth filter run forward and backward: no delay, and half the amplitude at the cut-off. Missing samples stay
 * missing. The filter runs through a gap of up to a quarter of the cut-off's period, and starts again after a longer one.
 */
export function lowPass(samples: Samples, sampleRate: number, cutoff: number, order: number): Samples {
  const fault = cutoffFault(cutoff, sampleRate);
  if (fault) throw new UserError(`The low-pass cut-off of ${formatPlain(cutoff)} Hz ${fault}.`);
  const sections = butterworthSections(order, cutoff / sampleRate);
  const poleRadius = Math.sqrt(sections.at(-1)!.a2);
  const margin = Math.min(samples.length, Math.ceil(Math.log(SETTLED) / Math.log(poleRadius)));
  return pagedSamples(samples, margin, (values) => {
    const bridged = bridgeGaps(values, Math.ceil(sampleRate / cutoff / 4));
    for (const { start, end } of validRuns(values)) filterBothWays(values.subarray(start, end), sections);
    for (const { start, end } of bridged) values.fill(NaN, start, end);
  });
}
