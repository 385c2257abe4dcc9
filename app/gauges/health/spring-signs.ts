import { extent, greatest, mean, range } from 'd3-array';
import { onOneSide } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { figuresOf, summarise } from '#app/recordings/summary.ts';
import { fitLine } from '#app/numeric/line-fit.ts';
import { samplesIn, type Sketch, type Surveyed } from './channel.ts';
import type { Found } from './fault.ts';

// Signs that it is the spring that has given way, or else a bond. `columnOf` gives the rows as the analysis reads them.

type ColumnOf = (channel: Surveyed) => Float64Array;

const rowsWithBoth = (a: Float64Array, b: Float64Array): number[] =>
  range(a.length).filter((row) => !Number.isNaN(a[row]! + b[row]!));

function slopeOver(rows: readonly number[], own: Float64Array, loads: Float64Array): number {
  const [xs, ys] = [loads, own].map((values) => rows.map((row) => values[row]!));
  return fitLine(xs!, ys!)?.slope ?? 0;
}

/** Under a load that is higher than any before, a sound channel does not read less than it has already read. */
export function findLettingGo(own: Surveyed, load: Surveyed, sketch: Sketch): Found[] {
  const rows = rowsWithBoth(own.column, load.column);
  const [first = 0, sign] = [rows[0], load.high.value >= load.low.value ? 1 : -1];
  let [mostLoad, most] = [-Infinity, 0];
  const row = rows.find((each) => {
    const [force, response] = [sign * load.column[each]!, own.column[each]! - own.column[first]!];
    const isHighest = force >= mostLoad;
    mostLoad = Math.max(mostLoad, force);
    if (isHighest && Math.abs(response) > Math.abs(most) && response * most >= 0) most = response;
    return isHighest && Math.abs(most) - Math.sign(most) * response > margins.notableChange * own.span;
  });
  if (row === undefined || Math.abs(most) < margins.jump * own.span) return [];
  return [{ kind: 'letting-go', ranges: [samplesIn(sketch, { start: row, end: sketch.rows.length })] }];
}

/** What is left of a reading when the load has come back to where it began, which is next to none. */
export function findSet(own: Surveyed, load: Surveyed, sketch: Sketch, columnOf: ColumnOf): Found[] {
  const [values, loads] = [columnOf(own), load.column];
  const rows = rowsWithBoth(values, loads);
  const isLoaded = (row: number): boolean => Math.abs(loads[row]!) > margins.faintChange * load.span;
  const [before, after] = [rows.slice(0, rows.findIndex(isLoaded)), rows.slice(rows.findLastIndex(isLoaded) + 1)];
  const slope = slopeOver(rows, values, loads);
  const levelOver = (some: number[]): number => mean(some, (row) => values[row]! - slope * loads[row]!)!;
  const size = levelOver(after) - levelOver(before);
  if (!(Math.abs(size) > margins.faintChange * own.span)) return [];
  const ranges = [samplesIn(sketch, { start: after[0]!, end: sketch.rows.length })];
  return [{ kind: 'set', size, ofSwing: Math.abs(size) / own.span, ranges }];
}

/** A spring that has broken ends far along its travel with little load. The first half of the run shows which way they go. */
export function findGivingWay(own: Float64Array, travel: Float64Array, sketch: Sketch): Found[] {
  const rows = rowsWithBoth(own, travel);
  const slope = slopeOver(rows.slice(0, rows.length / 2), own, travel);
  const [response, way] = [own, travel].map((values) => {
    const [low = 0, high = 0] = extent(rows, (row) => values[row]);
    return (row: number): number => (values[row]! - low) / (high - low);
  }) as [(row: number) => number, (row: number) => number];
  const isApart = (row: number): boolean =>
    Math.abs(way(row) - (slope > 0 ? response(row) : 1 - response(row))) > margins.givingWay;
  const from = rows.findLastIndex((row) => !isApart(row)) + 1;
  const hasFallen =
    Math.abs(own[rows.at(-1)!]!) < margins.givingWay * Math.abs(mean(rows.slice(0, from), (row) => own[row])!);
  return slope !== 0 && from < rows.length && hasFallen
    ? [{ kind: 'giving-way', ranges: [samplesIn(sketch, { start: rows[from]!, end: sketch.rows.length })] }]
    : [];
}

/** The row at which a level moves most for good: where the running sum of its departures from the mean is greatest. */
export function turningRow(values: Float64Array): number {
  const centre = +figuresOf(summarise(values)).mean!;
  let total = 0;
  let most = 0;
  let turn = 0;
  for (let row = 0; row < values.length; row++) {
    total += values[row]! - centre || 0;
    if (!(Math.abs(total) > most)) continue;
    most = Math.abs(total);
    turn = row + 1;
  }
  return turn;
}

/** Of the run, on each side of a step. A move must show over this near stretch, and also over all the rest. */
const NEAR = 1 / 8;

/**
 * When a leaf breaks, the others take its load: one gauge moves for good, and a neighbour moves the other way at that
 * instant. Braking moves the two sides of a spring so, but never two gauges of one side.
 */
export function findStep(
  own: Surveyed,
  neighbours: readonly Surveyed[],
  load: Surveyed | undefined,
  at: number | undefined,
  sketch: Sketch,
  columnOf: ColumnOf,
): Found[] {
  const row = at ?? turningRow(columnOf(own));
  const near = Math.ceil(NEAR * sketch.rows.length);
  const moveOf = (channel: Surveyed): { name: string; level: number; shift: number } => {
    const values = columnOf(channel);
    const slope = load ? slopeOver(rowsWithBoth(values.subarray(0, row), load.column), values, load.column) : 0;
    const rest = load ? values.map((value, each) => value - slope * load.column[each]!) : values;
    const moves = [near, Infinity].map(
      (reach) => mean(rest.subarray(row, row + reach))! - mean(rest.subarray(Math.max(0, row - reach), row))!,
    );
    const shift = moves[0]! * moves[1]! > 0 ? Math.sign(moves[0]!) * Math.min(...moves.map(Math.abs)) : 0;
    return { name: channel.name, level: mean(values.subarray(Math.max(0, row - near), row)) ?? 0, shift };
  };
  const { level, shift } = moveOf(own);
  const senseOf = (other: Surveyed): number => {
    const [early, seen] = [columnOf(own).subarray(0, row), columnOf(other)];
    return Math.sign(slopeOver(rowsWithBoth(early, seen), early, seen));
  };
  const opposed = neighbours
    .filter((other) => own.place?.side === undefined || onOneSide(own.place, other.place!))
    .map((other) => ({ ...moveOf(other), sense: senseOf(other) }))
    .filter((move) => move.sense * move.shift * shift < 0);
  const { sense, ...neighbour } = greatest(opposed, (move) => Math.abs(move.shift)) ?? {};
  if (!('name' in neighbour)) return [];
  return [{ kind: 'stepping', level, shift, neighbour, ranges: [samplesIn(sketch, { start: row, end: row + 1 })] }];
}
