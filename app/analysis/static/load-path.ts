import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';

export type LoadDirection = 'loading' | 'unloading';

/** The course of a load channel. Loading is towards the load that lies further from zero, whatever its sign. */
export interface LoadPath {
  /** The load nearer to zero, N. */
  start: number;
  /** The load further from zero, N. */
  peak: number;
  firstDirection: LoadDirection;
  /** Indices of the samples at which the direction changes. */
  turns: number[];
}

/** A retreat smaller than this share of the load range is noise or creep, and not a change of direction. */
const TURN_GATE = 0.1;

function extent(samples: Samples): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const block of blocksOf(samples)) {
    for (const value of block) {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return [min, max];
}

/** Finds the turning points of a load by a hysteresis gate. Undefined when the load never changes. */
export function findLoadPath(load: Samples): LoadPath | undefined {
  const [min, max] = extent(load);
  if (!(max > min)) return undefined;
  const [start, peak] = Math.abs(min) > Math.abs(max) ? [max, min] : [min, max];
  const turns: number[] = [];
  let [sense, firstSense, extreme, extremeAt, index] = [0, 0, NaN, 0, -1];
  for (const block of blocksOf(load)) {
    for (const value of block) {
      index++;
      const share = (value - start) / (peak - start);
      if (Number.isNaN(extreme)) extreme = share;
      const change = share - extreme;
      if (Math.abs(change) > TURN_GATE && Math.sign(change) !== sense) {
        if (sense === 0) firstSense = Math.sign(change);
        else turns.push(extremeAt);
        sense = Math.sign(change);
      }
      if (change * sense > 0) [extreme, extremeAt] = [share, index];
    }
  }
  return { start, peak, firstDirection: firstSense < 0 ? 'unloading' : 'loading', turns };
}
