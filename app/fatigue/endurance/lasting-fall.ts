import { margins } from '#app/margins/margins.ts';

type Point = [cycle: number, ratio: number];

/** How a ratio has fallen from 1. It is plain data, and holds the answer for any limit. */
export interface Fall {
  /** The latest cycles: those that a fall must last, and two before them. */
  recent: Point[];
  /** Each new low that has lasted, with the cycle at which it began. */
  lows: Point[];
}

export interface Drop {
  /** The first cycle below the limit. */
  cycle: number;
  /** False when the record ends before the drop has lasted, as when a fracture stops the rig. */
  lasting: boolean;
}

export const USUAL_RATE_DROP = 0.1;

/** Lows are noted in steps of 0.1 %, so there are at most a thousand. */
const STEPS = 1000;
/** The first cycles after a break may have no rate. A fall that follows them is taken to have begun in them. */
const MOST_UNRATED = 2;

export const noFall = (): Fall => ({ recent: [], lows: [] });

/** The highest ratio of the last cycles, or of as many as there have been. */
export function highestOf({ recent }: Fall, count: number): number {
  let highest = 0;
  for (let at = recent.length - count; at < recent.length; at++) highest = Math.max(highest, recent[at]?.[1] ?? 1);
  return highest;
}

export const presentLevel = (fall: Fall): number => highestOf(fall, margins.lastingCycles);

/** A sudden crack shows only in part in the cycle in which it came, and that one is taken as the first. */
function beginningOf({ recent }: Fall, count: number, level: number): number {
  const [before, partly, first] = [2, 1, 0].map((back) => recent.at(-count - back));
  const isSudden = before && before[1] - partly![1] > Math.max(margins.suddenFall, (before[1] - level) / 4);
  const [[sound] = [-Infinity], [low] = [NaN]] = isSudden ? [before, partly] : [partly, first];
  return low - sound - 1 <= MOST_UNRATED ? sound + 1 : low;
}

export function followFall(fall: Fall, cycle: number, ratio: number): void {
  const { recent, lows } = fall;
  if (recent.push([cycle, ratio]) > margins.lastingCycles + 2) recent.shift();
  const level = Math.ceil(STEPS * presentLevel(fall) - 1e-6) / STEPS;
  if (level < (lows.at(-1)?.[1] ?? 1)) lows.push([beginningOf(fall, margins.lastingCycles, level), level]);
}

export const hasFallen = (ratio: number, share: number): boolean => ratio <= 1 - share + 1e-9;

/** When the ratio first fell by `share`. */
export function dropOf(fall: Fall, share: number): Drop | null {
  const low = fall.lows.find(([, level]) => hasFallen(level, share));
  if (low) return { cycle: low[0], lasting: true };
  const count = fall.recent.length - 1 - fall.recent.findLastIndex(([, ratio]) => !hasFallen(ratio, share));
  // One noisy cycle may dip just under the limit.
  const isSure = count > 1 || (count === 1 && hasFallen(highestOf(fall, 1), share + margins.suddenFall));
  return isSure ? { cycle: beginningOf(fall, count, highestOf(fall, count)), lasting: false } : null;
}
