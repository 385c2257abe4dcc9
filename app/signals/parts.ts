import type { Samples } from '#app/recordings/recording.ts';
import type { Selection } from './processing.ts';
import { rangeBetween, type SampleRange, sliceOf, type TimeBase } from './time-base.ts';

/** What is left of some ranges, or of some spans of time, outside the holes. */
export function without(ranges: readonly SampleRange[], holes: readonly SampleRange[]): SampleRange[] {
  const isFilled = ({ start, end }: SampleRange): boolean => end > start;
  return holes.filter(isFilled).reduce(
    (left, hole) =>
      left
        .flatMap(({ start, end }) => [
          { start, end: Math.min(end, hole.start) },
          { start: Math.max(start, hole.end), end },
        ])
        .filter(isFilled),
    ranges.filter(isFilled),
  );
}

/** The samples in the window and in no cut, in order. */
export function selectedRanges(timeBase: TimeBase, length: number, { window, cuts = [] }: Selection): SampleRange[] {
  return without(
    [window ? rangeBetween(timeBase, length, window.start, window.end) : { start: 0, end: length }],
    cuts.map(({ start, end }) => rangeBetween(timeBase, length, start, end)),
  );
}

/** One series after another. */
export function joined(series: readonly Samples[]): Samples {
  if (series.length === 1) return series[0]!;
  const length = series.reduce((total, each) => total + each.length, 0);
  return {
    length,
    read(start, count) {
      const values = new Float64Array(Math.max(0, Math.min(count, length - start)));
      let first = 0;
      for (const each of series) {
        const [from, to] = [Math.max(start, first), Math.min(start + values.length, first + each.length)];
        if (from < to) values.set(each.read(from - first, to - from), from - start);
        first += each.length;
      }
      return values;
    },
  };
}

/** The samples in some ranges, with nothing between them. */
export const spliced = (samples: Samples, ranges: readonly SampleRange[]): Samples =>
  joined(ranges.map((range) => sliceOf(samples, range)));

/** The reverse: spliced samples at their places in a channel of `length`, which is missing elsewhere. */
export function inPlace(samples: Samples, ranges: readonly SampleRange[], length: number): Samples {
  const missing = (count: number): Samples => ({
    length: count,
    read: (_, wanted) => new Float64Array(wanted).fill(NaN),
  });
  let taken = 0;
  const series = ranges.flatMap(({ start, end }, index) => [
    missing(start - (ranges[index - 1]?.end ?? 0)),
    sliceOf(samples, { start: taken, end: (taken += end - start) }),
  ]);
  return joined([...series, missing(length - (ranges.at(-1)?.end ?? 0))]);
}
