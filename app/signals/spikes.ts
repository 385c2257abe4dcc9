import { inParts } from '#app/numeric/in-parts.ts';
import { DEVIATION_PER_MAD, medianOf } from '#app/numeric/median.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { pagedSamples } from './paged-samples.ts';
import type { SampleRange } from './time-base.ts';

/** Samples on each side that a sample is judged against. */
const NEIGHBOURS = 4;

export interface Despiked {
  samples: Samples;
  /** Samples replaced in the counted ranges, as far as they have been read. */
  replaced(): number;
}

/** The mean size of the step from one sample to the next. */
export function meanStep(samples: Samples): number {
  const tally = { sum: 0, count: 0, previous: NaN };
  for (const block of blocksOf(samples)) inParts(block.length, (start, end) => addSteps(tally, block, start, end));
  return tally.count > 0 ? tally.sum / tally.count : 0;
}

function addSteps(
  tally: Record<'sum' | 'count' | 'previous', number>,
  block: Float64Array,
  start: number,
  end: number,
): void {
  let { sum, count, previous } = tally;
  for (let index = start; index < end; index++) {
    const step = Math.abs(block[index]! - previous);
    previous = block[index]!;
    if (Number.isNaN(step)) continue;
    sum += step;
    count++;
  }
  Object.assign(tally, { sum, count, previous });
}

/** Spares nearly all samples the two medians: a spike is far from most of those around it, and half lie on one side. */
function standsOut(values: Float64Array, index: number, distance: number): boolean {
  const value = values[index]!;
  const last = Math.min(values.length - 1, index + NEIGHBOURS);
  let [near, above, below] = [0, 0, 0];
  for (let other = Math.max(0, index - NEIGHBOURS); other <= last; other++) {
    const apart = values[other]! - value;
    if (apart > distance) above++;
    else if (apart < -distance) below++;
    else if (!Number.isNaN(apart)) near++;
  }
  return above + below > near && 2 * Math.max(above, below) >= near + above + below;
}

/** Adds the samples that stand out to `found`. None does that is near the two on each side of it. */
function findSuspects(values: Float64Array, start: number, end: number, distance: number, found: number[]): void {
  for (let index = start; index < end; index++) {
    const value = values[index]!;
    const isSmooth =
      index >= 2 &&
      index + 2 < values.length &&
      Math.abs(values[index - 2]! - value) <= distance &&
      Math.abs(values[index - 1]! - value) <= distance &&
      Math.abs(values[index + 1]! - value) <= distance &&
      Math.abs(values[index + 2]! - value) <= distance;
    if (!isSmooth && standsOut(values, index, distance)) found.push(index);
  }
}

/**
 * Hampel's filter: a sample further from the median of the nine around it than `threshold` times their scatter is
 * replaced by that median. The scatter counts as no less than the signal's mean `step`, because in a quiet or coarsely
 * quantised stretch it can be zero. Steps and peaks of five samples or more are kept.
 */
export function removeSpikes(
  samples: Samples,
  threshold: number,
  step: number,
  counted: readonly SampleRange[],
): Despiked {
  const leastDistance = threshold * step;
  const replacedByPage = new Map<number, number>();
  const despiked = pagedSamples(samples, NEIGHBOURS, (values, start, end, offset) => {
    const suspects: number[] = [];
    inParts(end - start, (from, to) => findSuspects(values, start + from, start + to, leastDistance, suspects));
    const spikes = suspects.flatMap((index) => {
      const around = values.subarray(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).filter(Number.isFinite);
      const middle = medianOf(around);
      const scatter = DEVIATION_PER_MAD * medianOf(around.map((value) => Math.abs(value - middle)));
      return Math.abs(values[index]! - middle) > Math.max(leastDistance, threshold * scatter) ? { index, middle } : [];
    });
    for (const { index, middle } of spikes) values[index] = middle;
    const replaced = spikes.filter(({ index }) =>
      counted.some((range) => offset + index >= range.start && offset + index < range.end),
    ).length;
    replacedByPage.set(offset, replaced);
  });
  return { samples: despiked, replaced: () => [...replacedByPage.values()].reduce((sum, count) => sum + count, 0) };
}
