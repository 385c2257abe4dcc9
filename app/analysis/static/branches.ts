import { mean, median, min, pairs, range } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import type { LoadDirection, LoadPath } from './load-path.ts';

/** Both count upwards as the spring is loaded, whatever the signs of their channels. */
export interface CurvePoint {
  load: number;
  travel: number;
}

/** One stroke of the ram, from one turn of the load to the next. */
export interface Branch {
  direction: LoadDirection;
  /** From the lightly loaded end, and without the ram's travel off the spring. */
  points: CurvePoint[];
  /** Whether its first point is at no load. */
  isFromNoLoad: boolean;
}

/** A longer branch is averaged down to this many points. */
const MOST_POINTS = 10_000;

// Shares of the peak load.
/** Up to this, a load only keeps the spring seated. */
const SEATING_LOAD = 0.04;
/** The least and the most by which a load must rise to be more than noise and the drag of the ram. */
const [LEAST_RISE, MOST_RISE] = [0.005, 0.02];

/** The stretch that is carried on to no load, as a multiple of that rise: more noise needs a longer one. */
const FOOT = 8;

const centreOf = (points: readonly CurvePoint[]): CurvePoint => ({
  load: mean(points, ({ load }) => load)!,
  travel: mean(points, ({ travel }) => travel)!,
});

/** The deviation of the load, from its second differences, which a steady ramp does not have. */
function noiseOf(points: readonly CurvePoint[]): number {
  const steps = pairs(points, (a, b) => b.load - a.load);
  return 0.6 * (median(pairs(steps, (a, b) => Math.abs(b - a))) ?? 0);
}

/** The travel at a load on the line through the first points, up to the load `top`. Infinity if there is no such line. */
function alongFoot(loaded: readonly CurvePoint[], top: number, load: number): number {
  const half = Math.max(1, Math.floor(loaded.findIndex((point) => point.load > top) / 2));
  const [low, high] = [centreOf(loaded.slice(0, half)), centreOf(loaded.slice(half, 2 * half))];
  const compliance = (high.travel - low.travel) / (high.load - low.load);
  return Number.isFinite(compliance) ? low.travel - (low.load - load) * compliance : Infinity;
}

/**
 * The points from where the ram meets the spring. It may start above the spring, or lift off one that has taken a set, so
 * the foot of the curve is carried on to no load. Undefined for a branch that stays under load.
 */
function fromContact(points: readonly CurvePoint[], peak: number): CurvePoint[] | undefined {
  const lowest = Math.max(
    min(points, ({ load }) => load)!,
    0,
  );
  const noise = Math.min(noiseOf(points), (MOST_RISE * peak) / 6);
  const rise = Math.max(LEAST_RISE * peak, 6 * noise);
  const first = points.findLastIndex(({ load }) => load <= lowest + rise) + 1;
  const loaded = points.slice(first);
  if (lowest > SEATING_LOAD * peak || loaded.length === 0) return undefined;
  const resting = centreOf(points.slice(0, Math.ceil(first / 4)));
  const load = resting.load > 2 * noise ? resting.load : 0;
  // The contact is no further back than the ram went. One that stays at the last reading at no load has not left the spring.
  const furthest = min(points.slice(0, 3), ({ travel }) => travel)!;
  const [last, next] = [points[first - 1]!, loaded[0]!];
  const stays = last.travel - furthest < (next.travel - last.travel) / 3 && last.load > -MOST_RISE * peak;
  const footAt = (at: number): number => alongFoot(loaded, lowest + FOOT * rise, at);
  const carried = footAt(load);
  // A ram that waits where the noise lets the foot end is on the spring, and its many readings say more than the foot.
  const waits = (loaded[first]?.load ?? Infinity) > lowest + 3 * rise;
  if (waits && Math.abs(resting.travel - carried) < footAt(load + noise) - carried)
    return [{ load, travel: resting.travel }, ...loaded];
  return [{ load, travel: Math.max(furthest, Math.min(carried, (stays ? last : next).travel)) }, ...loaded];
}

function pointsBetween(load: Samples, travel: Samples, start: number, end: number): CurvePoint[] {
  const stride = Math.ceil((end - start) / MOST_POINTS);
  const points: CurvePoint[] = [];
  // Many strides are read at once, since each reading of a recording has its price.
  for (const from of range(start, end, 256 * stride)) {
    const count = Math.min(256 * stride, end - from);
    const [loads, travels] = [load.read(from, count), travel.read(from, count)];
    for (let first = 0; first < count; first += stride) {
      let [valid, loadSum, travelSum] = [0, 0, 0];
      for (let index = first; index < Math.min(first + stride, count); index++) {
        if (Number.isNaN(loads[index]! + travels[index]!)) continue;
        valid++;
        loadSum += loads[index]!;
        travelSum += travels[index]!;
      }
      if (valid > 0) points.push({ load: loadSum / valid, travel: travelSum / valid });
    }
  }
  return points;
}

/** The branches in the order of time. Each is read when it is asked for. `travelSign` is that of the travel under load. */
export function branchesOf(path: LoadPath, load: Samples, travel: Samples, travelSign: number): (() => Branch)[] {
  const [loadSign, peak] = [Math.sign(path.peak), Math.abs(path.peak)];
  return pairs([0, ...path.turns, load.length - 1]).map(([start, end], index) => () => {
    const isLoading = index % 2 === (path.firstDirection === 'loading' ? 0 : 1);
    const points = pointsBetween(load, travel, start, end + 1).map((point) => ({
      load: loadSign * point.load,
      travel: travelSign * point.travel,
    }));
    if (!isLoading) points.reverse();
    const inContact = points.length > 0 ? fromContact(points, peak) : undefined;
    return {
      direction: isLoading ? 'loading' : 'unloading',
      points: inContact ?? points,
      isFromNoLoad: inContact !== undefined,
    };
  });
}

/** With its points in the order of ascending load, one for each band of this width. That at no load stays as it is. */
export function inBands(branch: Branch, width: number): Branch {
  const { points, isFromNoLoad } = branch;
  const kept = points.slice(0, isFromNoLoad ? 1 : 0);
  const bands: CurvePoint[][] = [];
  for (const point of points.slice(kept.length).sort((a, b) => a.load - b.load)) {
    if (point.load - (bands.at(-1)?.[0]!.load ?? -Infinity) < width) bands.at(-1)!.push(point);
    else bands.push([point]);
  }
  return { ...branch, points: [...kept, ...bands.map(centreOf)] };
}
