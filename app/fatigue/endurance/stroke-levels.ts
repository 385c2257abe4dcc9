import { greatest, max, sort, sum } from 'd3-array';
import { margins } from '#app/margins/margins.ts';

/** The cycles of one range of the counted signal. */
export interface Level {
  range: number;
  cycles: number;
  /** Those since the rig last ran a block at a higher level. Null if it never has. */
  sinceHigher: number | null;
}

export interface Levels {
  levels: Level[];
  /** The ranges of the last few cycles. */
  recent: number[];
  /** The highest range that the rig has held. */
  highest: number;
}

/** Cycles that make a block. A soft start passes each level in fewer, and a spike has one. */
const BLOCK = 3;

const isOf = (level: number, range: number): boolean => Math.abs(range - level) <= margins.sameStroke * level;

export function tallyLevel(tally: Levels, range: number): void {
  const { levels, recent } = tally;
  if (recent.push(range) > BLOCK) recent.shift();
  const held = recent.length === BLOCK ? Math.min(...recent) : 0;
  tally.highest = Math.max(tally.highest, held);
  const isBelow = (level: Level, other: number): boolean => level.range < margins.fadedStroke * other;
  let own = levels.find((level) => isOf(level.range, range));
  if (!own) levels.push((own = { range, cycles: 0, sinceHigher: null }));
  for (const level of levels)
    if (isBelow(level, level.sinceHigher === null ? tally.highest : held)) level.sinceHigher = 0;
  own.range += (range - own.range) / ++own.cycles;
  if (own.sinceHigher !== null) own.sinceHigher++;
}

/** Takes out the levels below a range, and gives how many cycles they had. */
export function dropLevelsBelow(tally: Levels, range: number): number {
  const cycles = sum(tally.levels, (level) => (level.range < range ? level.cycles : 0));
  if (cycles > 0) tally.levels = tally.levels.filter((level) => level.range >= range);
  return cycles;
}

/**
 * The cycles that fell short of the planned range, and the range that most of them had. Without a plan, those are short
 * that came after a higher level, unless the rig had run them before it too, as in a block programme.
 */
export function shortCycles(
  levels: readonly Level[],
  planned?: number,
): { cycles: number; range: number; of: number } | null {
  const shortAt = ({ range, cycles, sinceHigher }: Level): number => {
    if (planned !== undefined) return range < margins.plannedStroke * planned ? cycles : 0;
    return sinceHigher !== null && cycles - sinceHigher < sinceHigher / 4 ? sinceHigher : 0;
  };
  const [cycles, most] = [sum(levels, shortAt), greatest(levels, shortAt)];
  const highest = max(levels, (level) => (level.cycles >= BLOCK ? level.range : undefined));
  return cycles > 0 ? { cycles, range: most!.range, of: planned ?? highest! } : null;
}

/** The highest first. Those with under 1 % of the cycles are a start, a stop or a change of block, and are left out. */
export function mainLevels(levels: readonly Level[]): Pick<Level, 'range' | 'cycles'>[] {
  const fewest = Math.min(10, Math.max(BLOCK, sum(levels, ({ cycles }) => cycles) / 100));
  return sort(
    levels.filter(({ cycles }) => cycles >= fewest),
    ({ range }) => -range,
  ).map(({ range, cycles }) => ({ range, cycles }));
}
