import { bisectLeft, bisector, count, greatest, mean, quantile, range, sort } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { emptySummary, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import { type SampleRange, sliceOf } from '#app/signals/time-base.ts';
import { samplesIn, type Sketch, spreadOf, type Surveyed } from './channel.ts';
import type { Found } from './fault.ts';
import type { Witness } from './relation.ts';
import { PACE_WEIGHT } from './survey.ts';

/** A stretch of samples in which a channel does not move. That is its fault only if the spring did. */
export interface Standstill extends SampleRange {
  rows: SampleRange;
  level: number;
  /** Even its noise stops. */
  isFrozen: boolean;
  /** The step into it, as a share of the channel's range. */
  leap: number;
}

/** Of the run. A sound channel also pauses, at each turn. */
const SHORTEST_STILL = 0.03;
const FEWEST_ROWS = 3;

const isAtEnd = ({ high, low, span }: Surveyed, level: number): boolean =>
  Math.min(high.value - level, level + low.value) < margins.faintChange * span;

const isAbrupt = ({ resolution }: Surveyed, step: number): boolean => Math.abs(step) > margins.abruptStep * resolution;

const leapOf = (channel: Surveyed, step: number): number =>
  isAbrupt(channel, step) ? Math.abs(step) / channel.span : 0;

function frozen(channel: Surveyed, { rows }: Sketch): Standstill[] {
  const { holds, hasGentleHolds, valid, changes, span } = channel;
  const held = holds.reduce((total, { start, end }) => total + end - start, 0);
  // Where each reading is written several times, it takes as many more to show a freeze.
  const repeats = Math.max(1, (valid - held) / Math.max(1, changes - holds.length));
  return holds.flatMap(({ start, end, level, entry, exit, pace }) => {
    const lead = Math.max(hasGentleHolds ? 0 : pace * PACE_WEIGHT, Math.abs(entry));
    const leave = Math.abs(exit) > margins.notableChange * span ? Math.abs(exit) : 0;
    if (!isAbrupt(channel, Math.max(lead, leave)) || end - start < margins.shortestFreeze * repeats) return [];
    const leap = leapOf(channel, entry);
    return {
      start,
      end,
      rows: { start: bisectLeft(rows, start), end: bisectLeft(rows, end) },
      level,
      leap,
      isFrozen: true,
    };
  });
}

/** The samples from the last row that moved up to the first still one hold the leap, if there was one. */
function withLeap(channel: Surveyed, sketch: Sketch, rows: SampleRange, level: number): Standstill {
  const { samples, span } = channel;
  const whole = samplesIn(sketch, rows);
  const from = Math.max(0, whole.start - 1);
  const values = samples.read(from, sketch.rows[rows.start]! + 1 - from);
  const last = values.findLastIndex((value) => Math.abs(value - level) > margins.faintChange * span);
  const leap = last < 0 ? 0 : leapOf(channel, values[last]! - level);
  return { start: from + last + 1, end: whole.end, rows, level, leap, isFrozen: false };
}

function quiet(channel: Surveyed, sketch: Sketch): Standstill[] {
  const { column, span } = channel;
  const found: Standstill[] = [];
  const fewest = Math.max(FEWEST_ROWS, SHORTEST_STILL * column.length);
  let start = 0;
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row <= column.length; row++) {
    if (column[row]! < low) low = column[row]!;
    if (column[row]! > high) high = column[row]!;
    if (row < column.length && high - low <= margins.faintChange * span) continue;
    const values = row - start < fewest ? undefined : column.subarray(start, row);
    if (values && count(values) >= fewest) found.push(withLeap(channel, sketch, { start, end: row }, mean(values)!));
    start = row;
    low = high = column[row]!;
  }
  return found;
}

export function standstillsOf(channel: Surveyed, sketch: Sketch, isRepeating: boolean): Standstill[] {
  const freezes = isRepeating ? [] : frozen(channel, sketch);
  const isNew = ({ start, end }: SampleRange): boolean =>
    !freezes.some((freeze) => Math.min(end, freeze.end) - Math.max(start, freeze.start) > (end - start) / 2);
  return [...freezes, ...quiet(channel, sketch).filter(isNew)];
}

/** As a share of its range. */
function movementOf({ samples, span }: Surveyed, within: SampleRange): number {
  let summary = emptySummary;
  for (const block of blocksOf(sliceOf(samples, within))) summary = mergeSummaries(summary, summarise(block));
  return Math.max(0, summary.max - summary.min) / span || 0;
}

export function movesIn({ column, span }: Surveyed, { rows }: Standstill): boolean {
  return spreadOf(column, rows) > margins.jump * span;
}

/** Whether the channel, at the same readings of the witness, read something else in the rest of the run. */
function readsOtherwise(own: Surveyed, witness: Surveyed, still: Standstill, all: readonly Standstill[]): boolean {
  const isAlike = ({ level }: Standstill): boolean => Math.abs(level - still.level) < margins.faintChange * own.span;
  const alike = all.filter(isAlike).map(({ rows }) => rows);
  // A leaf that begins the run out of contact may come back there at another load, because of friction.
  if (alike.some(({ start }) => start === 0) && isAtEnd(own, still.level)) return false;
  const elsewhere = sort(
    range(own.column.length).filter(
      (row) =>
        !Number.isNaN(own.column[row]! + witness.column[row]!) &&
        !alike.some(({ start, end }) => row >= start && row < end),
    ),
    (row) => witness.column[row],
  );
  const { center } = bisector((row: number) => witness.column[row]!);
  const misses = Array.from(witness.column.subarray(still.rows.start, still.rows.end), (seen) => {
    const row = elsewhere[center(elsewhere, seen)]!;
    const isMatch = Math.abs(witness.column[row]! - seen) < margins.notableChange * witness.span;
    return isMatch ? Math.abs(own.column[row]! - still.level) : NaN;
  });
  return (quantile(misses, 0.9) ?? 0) > margins.jump * own.span;
}

/** A leap is the channel's own when the others move by less than this share of it. */
const UNSHARED = 0.1;

/**
 * A standstill is the channel's fault if it jumped there alone, if it is frozen while another channel moves, or if a
 * witness goes far and the channel has followed it there before. Any other is a rest, a stop or a leaf out of contact.
 */
export function findStandstills(
  own: Surveyed,
  standstills: readonly Standstill[],
  witnesses: readonly Witness[],
  others: readonly Surveyed[],
  isDynamic: boolean,
): Found[] {
  const jury = witnesses.length > 0 ? witnesses.map(({ channel }) => channel) : others;
  const first = own.column.find((value) => !Number.isNaN(value))!;
  const isLast = ({ rows, leap, level }: Standstill): boolean =>
    rows.end === own.column.length &&
    (leap > margins.notableChange || Math.abs(level - first) > margins.jump * own.span);
  const accuserOf = (still: Standstill): Surveyed | undefined =>
    jury.find((other) => {
      const entry = { start: Math.max(0, still.start - 1), end: still.start + 1 };
      if (still.leap > margins.jump && movementOf(other, entry) < UNSHARED * still.leap) return true;
      const least = witnesses.length > 0 && !own.hasGentleHolds ? margins.faintChange : margins.jump;
      if (still.isFrozen) return movementOf(other, still) > least;
      // A gauge that fades away spoils its own relation, so that need not be steady.
      const witness = witnesses.find(({ channel, isSteady }) => channel === other && (isSteady || isLast(still)));
      // What the witness's own noise and friction would make of the channel does not count.
      const expected = witness ? Math.abs(witness.slope) * spreadOf(other.column, still.rows) - 4 * witness.scatter : 0;
      return (
        expected > margins.jump * own.span && isAbrupt(own, expected) && readsOtherwise(own, other, still, standstills)
      );
    });
  // No spring leaps to its extreme and freezes there, even if all gauges say so, as when their cable is pulled.
  const isJump = ({ leap, isFrozen, level }: Standstill): boolean =>
    leap > margins.jump && (jury.length === 0 || (isDynamic && isFrozen && isAtEnd(own, level)));
  // A rail is not a freeze, and neither is a helper leaf that comes to rest. Both read the same at each such load.
  const isAtItsEnd = (still: Standstill, accuser: Surveyed): boolean =>
    still.isFrozen &&
    still.leap < margins.jump &&
    Math.min(own.high.value - still.level, still.level + own.low.value) < margins.abruptStep * own.resolution &&
    !readsOtherwise(own, accuser, still, standstills);
  const judged = standstills
    .map((still) => ({ still, accuser: accuserOf(still) }))
    .filter(({ still, accuser }) => !(accuser && isAtItsEnd(still, accuser)));
  const dead = judged.filter(({ still, accuser }) => accuser ?? isJump(still));
  const witness = greatest(dead, ({ still }) => still.end - still.start)?.accuser?.name;
  return [
    ...(dead.length > 0 ? [{ kind: 'dead' as const, witness, ranges: dead.map(({ still }) => still) }] : []),
    ...judged
      .filter((each) => isDynamic && !dead.includes(each))
      .map(({ still }): Found => {
        const level = still.level - own.removedAt(still.start);
        return { kind: 'still', level, isFrozen: still.isFrozen, isLast: isLast(still), ranges: [still] };
      }),
  ];
}
