import { UserError } from '#app/errors/user-error.ts';
import { inParts } from '#app/numeric/in-parts.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { summarise } from '#app/recordings/summary.ts';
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

/**
 * Two sections in a row, or one. Each waits for its own last output, so the processor runs two in the time of one.
 * It starts as if `level` had always been there. Filtering departures from that keeps a constant exact.
 */
class Stage {
  private readonly sections: readonly Section[];
  private readonly level: number;
  private readonly state = new Float64Array(4);

  constructor(sections: readonly Section[], level: number) {
    this.sections = sections;
    this.level = level;
  }

  /** In place, from the first value to the last, or with a `step` of −1 from the last to the first. */
  run(values: Float64Array, step: number): void {
    const first = step > 0 ? 0 : values.length - 1;
    inParts(values.length, (start, end) => this.filter(values, first + step * start, first + step * end, step));
  }

  private filter(values: Float64Array, start: number, end: number, step: number): void {
    const { sections, state } = this;
    const level = +this.level;
    const hasNext = sections.length > 1;
    const { gain, a1, a2 } = sections[0]!;
    const { gain: nextGain, a1: nextA1, a2: nextA2 } = sections.at(-1)!;
    let first = state[0]!;
    let second = state[1]!;
    let nextFirst = state[2]!;
    let nextSecond = state[3]!;
    for (let index = start; index !== end; index += step) {
      let input = gain * (values[index]! - level);
      let output = input + first;
      first = 2 * input + second - a1 * output;
      second = input - a2 * output;
      if (hasNext) {
        input = nextGain * output;
        output = input + nextFirst;
        nextFirst = 2 * input + nextSecond - nextA1 * output;
        nextSecond = input - nextA2 * output;
      }
      values[index] = output + level;
    }
    state.set([first, second, nextFirst, nextSecond]);
  }
}

/** Forward and backward, with each end extended by its point reflection. */
function filterBothWays(values: Float64Array, sections: readonly Section[]): void {
  const last = values.length - 1;
  const length = Math.min(last, 3 * (2 * sections.length + 1));
  const head = Float64Array.from({ length }, (_, index) => 2 * values[0]! - values[length - index]!);
  const tail = Float64Array.from({ length }, (_, index) => 2 * values[last]! - values[last - 1 - index]!);
  const through = (pieces: Float64Array[], level: number, step: number): void => {
    for (let pair = 0; pair < sections.length; pair += 2) {
      const stage = new Stage(sections.slice(pair, pair + 2), level);
      for (const piece of pieces) stage.run(piece, step);
    }
  };
  through([head, values, tail], head[0] ?? values[0]!, 1);
  through([tail, values], tail.at(-1) ?? values[last]!, -1);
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
    if (summarise(values).missing === 0) return filterBothWays(values, sections);
    const bridged = bridgeGaps(values, Math.ceil(sampleRate / cutoff / 4));
    for (const { start, end } of validRuns(values)) filterBothWays(values.subarray(start, end), sections);
    for (const { start, end } of bridged) values.fill(NaN, start, end);
  });
}
