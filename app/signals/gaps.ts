import type { Samples } from '#app/recordings/recording.ts';
import type { SampleRange } from './time-base.ts';

/** The stretches that have no missing sample. */
export function validRuns(values: Float64Array): SampleRange[] {
  const runs: SampleRange[] = [];
  for (let index = 0; index < values.length; index++) {
    const start = index;
    while (index < values.length && !Number.isNaN(values[index])) index++;
    if (index > start) runs.push({ start, end: index });
  }
  return runs;
}

/** Fills each gap of up to `longest` samples with a straight line, in place, and returns the gaps that it filled. */
export function bridgeGaps(values: Float64Array, longest: number): SampleRange[] {
  const runs = validRuns(values);
  const gaps = runs
    .slice(1)
    .map((run, index) => ({ start: runs[index]!.end, end: run.start }))
    .filter(({ start, end }) => end - start <= longest);
  for (const { start, end } of gaps) {
    const before = values[start - 1]!;
    const step = (values[end]! - before) / (end - start + 1);
    for (let index = start; index < end; index++) values[index] = before + step * (index - start + 1);
  }
  return gaps;
}

/** The same samples, with those in `ranges` missing. */
export function withGaps(samples: Samples, ranges: readonly SampleRange[]): Samples {
  if (ranges.length === 0) return samples;
  return {
    length: samples.length,
    read(from, count, room) {
      const block = samples.read(from, count, room);
      for (const { start, end } of ranges) block.fill(NaN, Math.max(0, start - from), Math.max(0, end - from));
      return block;
    },
  };
}

/** The same samples, with those in `ranges` on the line between the two beside them. */
export function bridged(samples: Samples, ranges: readonly SampleRange[]): Samples {
  if (ranges.length === 0) return samples;
  return {
    length: samples.length,
    read(from, count, room) {
      const block = samples.read(from, count, room);
      const valueAt = (index: number): number => block[index - from] ?? samples.read(index, 1)[0]!;
      for (const { start, end } of ranges) {
        if (end <= from || start >= from + block.length) continue;
        const before = valueAt(start > 0 ? start - 1 : end);
        const step = end < samples.length ? (valueAt(end) - before) / (end - start + 1) : 0;
        for (let index = Math.max(start, from); index < Math.min(end, from + block.length); index++)
          block[index - from] = before + step * (index - start + 1);
      }
      return block;
    },
  };
}
