import { extent, maxIndex, mean, range } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import type { Departure } from './departures.ts';

// What can be seen in a gauge that has no witness. Each of these may also be real, which only a witness could show.

const QUIET = 0.02;
/** Shares of the run. */
const SHORTEST_REST = 0.03;
const LONG_SILENCE = 0.1;

/** How many rows from the first stay within `band` of each other. */
function quietRows(values: Float64Array, rows: readonly number[], band: number): number[] {
  let [low, high] = [Infinity, -Infinity];
  const end = rows.findIndex(
    (row) => (high = Math.max(high, values[row]!)) - (low = Math.min(low, values[row]!)) > band,
  );
  return rows.slice(0, Math.max(0, end));
}

/** A gauge that is at rest at both ends shows its drift. One that only ends in a long silence may have come loose. */
export function findSilence(values: Float64Array): Departure | undefined {
  const rows = range(values.length).filter((row) => !Number.isNaN(values[row]));
  if (rows.length < 200) return undefined;
  const [low, high] = extent(values) as [number, number];
  const band = QUIET * (high - low);
  const [head, tail] = [quietRows(values, rows, band), quietRows(values, rows.toReversed(), band).reverse()];
  const shift = mean(tail, (row) => values[row])! - mean(head, (row) => values[row])!;
  const restsFirst = head.length >= SHORTEST_REST * rows.length;
  if (tail.length >= LONG_SILENCE * rows.length && !restsFirst) return { kind: 'stuck', rows: tail, size: 0 };
  const isShifted = restsFirst && tail.length >= SHORTEST_REST * rows.length && Math.abs(shift) > band;
  return isShifted ? { kind: 'drifting', rows: tail, size: shift } : undefined;
}

/** The depth of a flat top as a share of the range, and the fewest samples that make one at that depth. */
const FLAT_TOPS = [
  { depth: 0.001, samples: 4 },
  { depth: 0.003, samples: 5 },
  { depth: 0.01, samples: 8 },
  { depth: 0.02, samples: 16 },
];
/** Twice as far from its middle, a round peak has fallen 4 times as far. A cut one has fallen this many times as far. */
const STEEPNESS = 15;
const REACH = 4096;

function isFlatTop(around: Float64Array, top: number, width: number): boolean {
  return FLAT_TOPS.some(({ depth, samples }) => {
    const isOnTop = (index: number): boolean => around[top]! - around[index]! <= depth * width;
    let [first, last] = [top, top];
    while (isOnTop(first - 1)) first--;
    while (isOnTop(last + 1)) last++;
    const half = Math.ceil((last - first + 1) / 2);
    const fallOf = (side: Float64Array): number => around[top]! - Math.min(...side);
    const sides = [around.subarray(Math.max(0, first - half), first), around.subarray(last + 1, last + 1 + half)];
    const falls = sides.map(fallOf);
    const isSteep =
      Math.min(...falls) > Math.min(0.1, (STEEPNESS / 2) * depth) * width &&
      mean(falls)! > Math.min(0.15, STEEPNESS * depth) * width;
    return last - first + 1 >= samples && isSteep;
  });
}

/** An amplifier that saturates ahead of the converter leaves a peak flat but for its noise. `indices` are those of the rows. */
export function findFlatPeak(
  values: Float64Array,
  indices: readonly number[],
  samples: Samples,
): Departure | undefined {
  const [low = 0, high = 0] = extent(values);
  for (const sign of [1, -1]) {
    const row = maxIndex(values, (value) => sign * value);
    if (row < 0 || Math.abs(values[row]!) < 0.05 * (high - low)) continue;
    const start = Math.max(0, indices[row]! - REACH);
    const around = samples.read(start, 2 * REACH).map((value) => sign * value);
    if (isFlatTop(around, indices[row]! - start, high - low))
      return { kind: 'clipped', rows: [row], size: values[row]! };
  }
  return undefined;
}
