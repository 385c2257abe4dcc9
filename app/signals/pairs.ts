import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { Trace } from './trace.ts';

export interface Pairs extends Trace {
  /** It has every sample, so a line can join them. */
  isWhole: boolean;
}

const MOST_POINTS = 4000;
const POINTS_IN_STRETCH = 5;

/** One signal against another. Of too many samples, each stretch gives its first, and those in which either is highest or lowest. */
export function pairsOf(xs: Samples, ys: Samples): Pairs {
  const { length } = xs;
  if (length <= MOST_POINTS) return { x: xs.read(0, length), y: ys.read(0, length), isWhole: true };
  const stretch = Math.ceil((POINTS_IN_STRETCH * length) / MOST_POINTS);
  const kept: [x: number, y: number][] = [];
  let [start, first, until] = [0, 0, 0];
  for (const x of blocksOf(xs)) {
    const y = ys.read(start, x.length);
    for (let index = 0; index < x.length; index++) {
      const [across, up] = [x[index]!, y[index]!];
      if (Number.isNaN(across + up)) continue;
      if (start + index >= until) {
        [first, until] = [kept.length, start + index + stretch];
        kept.push(...Array<[number, number]>(POINTS_IN_STRETCH).fill([across, up]));
      }
      if (across < kept[first + 1]![0]) kept[first + 1] = [across, up];
      if (across > kept[first + 2]![0]) kept[first + 2] = [across, up];
      if (up < kept[first + 3]![1]) kept[first + 3] = [across, up];
      if (up > kept[first + 4]![1]) kept[first + 4] = [across, up];
    }
    start += x.length;
  }
  return { x: Float64Array.from(kept, ([x]) => x), y: Float64Array.from(kept, ([, y]) => y), isWhole: false };
}
