import { margins } from '#app/margins/margins.ts';

// The load of a pack with friction runs round a loop. After each turn the leaves stick, and then they slide.
//
//   load        ______----● peak       The slopes of the two sliding branches differ by the friction, and their mean is the
//        ____---        ╱             rate of the steel alone. Load range over stroke is more than that, and falls as the
//      ╱     ______----               pack runs in or the stroke grows.
//     ●___---
//                   travel

/** How a response, such as the load, went with the travel in one cycle. */
export interface Swing {
  /** The lowest travel, and the way from there to the highest. */
  low: number;
  stroke: number;
  /** Of the response. The mean is halfway between its extremes. */
  range: number;
  mean: number;
  /** The response at even steps along the sliding part of each branch, by rising travel. Left out if only peaks were kept. */
  branches?: [rising: number[], falling: number[]] | undefined;
}

const POINTS = 11;
/** Of the stroke. Each branch is read from 40 to 90 % of its way. */
const [STEP, FIRST_POINTS] = [0.05, [0.4, 0.1]] as const;
/** Two branches are compared only over at least this many points. */
const FEWEST_SHARED = 4;

/** Where the branch of these rows passes each of its points. `sense` is 1 for the rising one. */
function branchOf(
  travel: Float64Array,
  response: Float64Array,
  from: number,
  to: number,
  swing: Swing,
  sense: number,
): number[] {
  const values = new Array<number>(POINTS).fill(NaN);
  const first = swing.low + FIRST_POINTS[sense > 0 ? 0 : 1] * swing.stroke;
  for (let count = 0, row = from + 1; count < POINTS; count++) {
    const point = sense > 0 ? count : POINTS - 1 - count;
    const at = first + point * STEP * swing.stroke;
    while (row < to && sense * travel[row]! < sense * at) row++;
    const share = (at - travel[row - 1]!) / (travel[row]! - travel[row - 1]!);
    // One step that covers most of the stroke goes from turn to turn.
    if (row >= to || Math.abs(travel[row]! - travel[row - 1]!) > 0.6 * swing.stroke) break;
    values[point] = response[row - 1]! + share * (response[row]! - response[row - 1]!);
  }
  return values;
}

/** From the extremes of a cycle, and the first `length` rows of its path from the peak before. The travel is channel 0. */
export function swingOf(
  { peaks, valleys }: Record<'peaks' | 'valleys', Float64Array>,
  channel: number,
  path: readonly Float64Array[],
  length: number,
): Swing | undefined {
  const [travel, response] = [path[0]!, path[channel]!];
  const [low, stroke, range] = [valleys[0]!, peaks[0]! - valleys[0]!, peaks[channel]! - valleys[channel]!];
  if (length === 0 || !(range >= 0 && Math.abs(travel[0]! - peaks[0]!) < 2 * margins.sameStroke * stroke))
    return undefined;
  const swing: Swing = { low, stroke, range, mean: valleys[channel]! + range / 2 };
  let turn = 0;
  for (let row = 1; row < length; row++) if (travel[row]! < travel[turn]!) turn = row;
  if (turn < 2) return swing;
  const [rising, falling] = [
    branchOf(travel, response, turn, length, swing, 1),
    branchOf(travel, response, 0, turn + 1, swing, -1),
  ];
  if (!rising.some(Number.isNaN) && !falling.some(Number.isNaN)) swing.branches = [rising, falling];
  return swing;
}

/** The response on one branch at a travel. NaN beyond its points, but for a fifth of a step. */
function valueAt({ low, stroke, branches }: Swing, branch: number, travel: number): number {
  const place = ((travel - low) / stroke - FIRST_POINTS[branch]!) / STEP;
  if (!(place > -0.2 && place < POINTS - 0.8)) return NaN;
  const [values, before] = [branches![branch]!, Math.max(0, Math.min(POINTS - 2, Math.floor(place)))];
  return values[before]! + (place - before) * (values[before + 1]! - values[before]!);
}

/** The slopes of one branch of two loops, over the travel that both have. */
function slopesOf(a: Swing, b: Swing, branch: number): Record<'a' | 'b', number> {
  const { low, stroke } = a.stroke > b.stroke ? a : b;
  let [count, points, squares, ofA, ofB, productsA, productsB] = [0, 0, 0, 0, 0, 0, 0];
  for (let point = 0; point < POINTS; point++) {
    const travel = low + (FIRST_POINTS[branch]! + point * STEP) * stroke;
    const [inA, inB] = [valueAt(a, branch, travel), valueAt(b, branch, travel)];
    if (Number.isNaN(inA + inB)) continue;
    count++;
    points += point;
    squares += point * point;
    ofA += inA;
    ofB += inB;
    productsA += point * inA;
    productsB += point * inB;
  }
  const spread = count < FEWEST_SHARED ? NaN : (squares - (points * points) / count) * STEP * stroke;
  return {
    a: Math.abs(productsA - (points * ofA) / count) / spread,
    b: Math.abs(productsB - (points * ofB) / count) / spread,
  };
}

/** The mean slope of the two sliding branches, or without them the range over the stroke. */
export function rateOf(swing: Swing): number {
  return swing.branches ? (slopesOf(swing, swing, 0).a + slopesOf(swing, swing, 1).a) / 2 : swing.range / swing.stroke;
}

/** The same from the steeper half of each branch. A short loop in its middle shares too few points, but is no steeper. */
function steepestOf({ branches, stroke }: Swing): number {
  const half = (POINTS - 1) / 2;
  const rises = branches!.map((values) =>
    Math.max(...[0, POINTS - 1].map((end) => Math.abs(values[end]! - values[half]!))),
  );
  return (rises[0]! + rises[1]!) / (2 * half * STEP * stroke);
}

/** Where the branches begin. A loop whose leaves still stick there is narrower than a longer loop of the same pack. */
function widthOf({ branches }: Swing): number {
  const [rising, falling] = branches!;
  return Math.abs(rising[0]! - falling[6]! + rising[4]! - falling[10]!) / 2;
}

/** The share of an earlier loop's rate that may be that of leaves which stuck, as a longer loop shows. */
export function stickingOf(earlier: Swing, longer: Swing): number {
  if (longer.stroke < (1 + margins.sameStroke / 2) * earlier.stroke) return 0;
  const swept = (POINTS - 1) * STEP * earlier.stroke * rateOf(earlier);
  return Math.min(1, Math.max(0, widthOf(longer) - widthOf(earlier)) / swept);
}

/**
 * The rate of a loop over that of an earlier one, at equal travel. NaN if they share too little of it. A rig that holds
 * the load takes a cracked spring to another travel, so the two are also compared at equal load.
 */
export function compareLoops(now: Swing, earlier: Swing): number {
  const [rising, falling] = [slopesOf(now, earlier, 0), slopesOf(now, earlier, 1)];
  const isWithin = Math.abs(earlier.low + earlier.stroke / 2 - now.low - now.stroke / 2) < 2 * STEP * now.stroke;
  const atMost = isWithin && earlier.stroke < now.stroke / 2 ? steepestOf(now) / rateOf(earlier) : NaN;
  const shared = (rising.a / rising.b + falling.a / falling.b) / 2;
  const atTravel = Number.isNaN(shared) ? atMost : shared;
  if (isAlike(now, earlier) || !isAlikeInLoad(now, earlier)) return atTravel;
  return Math.min(atTravel || Infinity, rateOf(now) / rateOf(earlier));
}

/** The travel of one lies within that of the other. */
export const isNested = (a: Swing, b: Swing): boolean => (a.low - b.low) * (a.low + a.stroke - b.low - b.stroke) <= 0;

export function isAlike(a: Swing, b: Swing): boolean {
  const slack = margins.sameStroke * b.stroke;
  return Math.abs(a.stroke - b.stroke) < slack && Math.abs(a.low - b.low) < 2 * slack;
}

export function isAlikeInLoad(a: Swing, b: Swing): boolean {
  const slack = margins.sameStroke * b.range;
  return Math.abs(a.range - b.range) < slack && Math.abs(a.mean - b.mean) < 2 * slack;
}

/** Range over stroke, of one swing over another. It holds friction, so the rig must have driven both alike: by travel or by load. */
export function compareRanges(now: Swing, earlier: Swing): number {
  const isDrivenAlike = isAlike(now, earlier) || isAlikeInLoad(now, earlier);
  return isDrivenAlike ? now.range / now.stroke / (earlier.range / earlier.stroke) : NaN;
}

/** Moves a mean of swings towards one more, by `share`. */
export function blend(mean: Swing, swing: Swing, share: number): void {
  for (const key of ['low', 'stroke', 'range', 'mean'] as const) mean[key] += share * (swing[key] - mean[key]);
  mean.branches?.forEach((values, branch) =>
    values.forEach((value, point) => (values[point] = value + share * (swing.branches![branch]![point]! - value))),
  );
}
