import { DEVIATION_PER_MAD, medianOf } from '#app/numeric/median.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { pagedSamples } from './paged-samples.ts';
import type { SampleRange } from './time-base.ts';

/** Samples on each side that a sample is judged against. */
const NEIGHBOURS = 4;

export interface Despiked {
  samples: Samples;
  /** Samples replaced in the counted range, as far as it has been read. */
  replaced(): number;
}

/** The mean size of the step from one sample to the next. */
export function meanStep(samples: Samples): number {
  let sum = 0;
  let count = 0;
  let previous = NaN;
  for (const block of blocksOf(samples)) {
    for (let index = 0; index < block.length; index++) {
      const step = Math.abs(block[index]! - previous);
      previous = block[index]!;
      if (Number.isNaN(step)) continue;
      sum += step;
      count++;
    }
  }
  return count > 0 ? sum / count : 0;
}

/** A cheap test that spares nearly all samples the two medians: a spike is far from most of those around it. */
function standsOut(values: Float64Array, index: number, distance: number): boolean {
  const value = values[index]!;
  const last = Math.min(values.length - 1, index + NEIGHBOURS);
  let near = 0;
  let far = 0;
  for (let other = Math.max(0, index - NEIGHBOURS); other <= last && near <= NEIGHBOURS; other++) {
    const apart = Math.abs(values[other]! - value);
    if (apart <= distance) near++;
    else if (apart > distance) far++;
  }
  return far > near;
}

/**
 * Hampel's filter: a sample further from the median of the nine around it than `threshold` times their scatter is
 * replaced by that median. The scatter counts as no less than the signal's mean `step`, because in a quiet or coarsely
 * quantised stretch it can be zero. Steps and peaks of five samples or more are kept.
 */
export function removeSpikes(samples: Samples, threshold: number, step: number, counted: SampleRange): Despiked {
  const leastDistance = threshold * step;
  const replacedByPage = new Map<number, number>();
  const despiked = pagedSamples(samples, NEIGHBOURS, (values, start, end, offset) => {
    const original = values.slice();
    let replaced = 0;
    for (let index = start; index < end; index++) {
      if (!standsOut(original, index, leastDistance)) continue;
      const around = original.subarray(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).filter(Number.isFinite);
      const middle = medianOf(around);
      const scatter = DEVIATION_PER_MAD * medianOf(around.map((value) => Math.abs(value - middle)));
      if (Math.abs(original[index]! - middle) <= Math.max(leastDistance, threshold * scatter)) continue;
      values[index] = middle;
      if (offset + index >= counted.start && offset + index < counted.end) replaced++;
    }
    replacedByPage.set(offset, replaced);
  });
  return { samples: despiked, replaced: () => [...replacedByPage.values()].reduce((sum, count) => sum + count, 0) };
}
