import { extent, mean, median, quantile, sum } from 'd3-array';
import { type Line, LineFit } from '#app/numeric/line-fit.ts';
import { DEVIATION_PER_MAD, medianOf } from '#app/numeric/median.ts';

/** How a gauge follows a witness while both are sound: gauge = intercept + slope × witness. */
export interface Relation extends Line {
  /** The standard deviation about the line, in the gauge's unit. */
  scatter: number;
  /** That scatter as a share of the movement that goes with it. Friction and lag make it grow with the swing. */
  looseness: number;
  /** The middle and the width of what the line gives over the run, without its rare extremes. */
  centre: number;
  span: number;
}

/** Consecutive rows over which the witness moves enough to show a slope. */
export interface Stretch extends Line {
  rows: number[];
  scatter: number;
  movement: number;
}

const STRETCHES = 24;
const FEWEST_ROWS = 3;
/** Of its usual range, the witness must cover this share in a stretch. */
const MOVEMENT = 0.3;
/** Beyond this looseness, which is a correlation of about 0.9, a channel is no witness. */
const LOOSEST = 0.45;

/** A line that a few stray readings do not move: it is fitted again without them. */
function fitStretch(gauge: Float64Array, witness: Float64Array, rows: number[]): Stretch | undefined {
  const misses = new Float64Array(rows.length);
  let [kept, stretch]: [number[], Stretch | undefined] = [rows, undefined];
  for (let round = 0; round < 3; round++) {
    const fit = new LineFit();
    for (const row of kept) fit.add(witness[row]!, gauge[row]!);
    const line = fit.line();
    if (!line) break;
    const { slope, intercept } = line;
    for (let at = 0; at < rows.length; at++)
      misses[at] = Math.abs(gauge[rows[at]!]! - intercept - slope * witness[rows[at]!]!);
    const scatter = DEVIATION_PER_MAD * medianOf(misses);
    stretch = { slope, intercept, rows, scatter, movement: Math.abs(slope) * fit.deviationOfX() };
    const near = rows.filter((_, at) => misses[at]! <= 4 * scatter);
    if (near.length === kept.length || near.length < FEWEST_ROWS) break;
    kept = near;
  }
  return stretch;
}

/** Without the highest and lowest hundredth, as judged from a few hundred of the rows. */
function usualRange(values: Float64Array, rows: readonly number[]): [low: number, high: number] {
  const sorted = new Float64Array(Math.min(rows.length, 499));
  for (let at = 0; at < sorted.length; at++)
    sorted[at] = values[rows[Math.floor((at * rows.length) / sorted.length)]!]!;
  const margin = Math.floor(0.01 * sorted.sort().length);
  return [sorted[margin]!, sorted[sorted.length - 1 - margin]!];
}

export function stretchesOf(gauge: Float64Array, witness: Float64Array, rows: readonly number[]): Stretch[] {
  const [low, high] = usualRange(witness, rows);
  const fewest = Math.max(FEWEST_ROWS, rows.length / STRETCHES);
  const stretches: Stretch[] = [];
  let [start, least, most] = [0, Infinity, -Infinity];
  rows.forEach((row, index) => {
    const value = Math.min(high, Math.max(low, witness[row]!));
    least = Math.min(least, value);
    most = Math.max(most, value);
    if (index + 1 - start < fewest || most - least < MOVEMENT * (high - low)) return;
    const stretch = fitStretch(gauge, witness, rows.slice(start, index + 1));
    if (stretch) stretches.push(stretch);
    [start, least, most] = [index + 1, Infinity, -Infinity];
  });
  return stretches;
}

export function rowsWithBoth(gauge: Float64Array, witness: Float64Array): number[] {
  const rows: number[] = [];
  for (let row = 0; row < gauge.length; row++) if (!Number.isNaN(gauge[row]! + witness[row]!)) rows.push(row);
  return rows;
}

function relationOver(
  gauge: Float64Array,
  witness: Float64Array,
  rows: number[],
): Omit<Relation, 'centre' | 'span'> | undefined {
  const sound = stretchesOf(gauge, witness, rows).filter(({ scatter, movement }) => scatter < LOOSEST * movement);
  const [first] = sound;
  if (!first) return undefined;
  const errorOf = ({ scatter, movement, rows: { length } }: Stretch): number => scatter / movement / Math.sqrt(length);
  const alike = sound.filter(
    (stretch) => Math.abs(stretch.slope / first.slope - 1) <= 0.02 + 4 * Math.hypot(errorOf(first), errorOf(stretch)),
  );
  const slope =
    sum(alike, ({ slope, movement }) => slope * movement ** 2) / sum(alike, ({ movement }) => movement ** 2);
  return {
    slope,
    intercept: median(first.rows, (row) => gauge[row]! - slope * witness[row]!)!,
    scatter: quantile(alike, 0.75, ({ scatter }) => scatter)!,
    looseness: median(alike, ({ scatter, movement }) => scatter / movement)!,
  };
}

/**
 * Gauges fail with time, so the first stretch in which the two move together is taken as sound, with the later ones of
 * the same slope. Readings at the gauge's own extremes are left out while there are others, as they may be clipped.
 */
export function fitRelation(gauge: Float64Array, witness: Float64Array): Relation | undefined {
  const rows = rowsWithBoth(gauge, witness);
  if (rows.length < FEWEST_ROWS) return undefined;
  const [low, high] = usualRange(gauge, rows);
  const edge = 0.02 * (high - low);
  const inner = rows.filter((row) => gauge[row]! > low + edge && gauge[row]! < high - edge);
  const hasInner = inner.length >= Math.max(FEWEST_ROWS, rows.length / 10);
  const line = (hasInner ? relationOver(gauge, witness, inner) : undefined) ?? relationOver(gauge, witness, rows);
  if (!line) return undefined;
  const [from, to] = extent(usualRange(witness, rows), (value) => line.intercept + line.slope * value) as [
    number,
    number,
  ];
  return { ...line, centre: mean([from, to])!, span: to - from };
}

/** How far a sound gauge may lie from what the line gives. */
export function toleranceAt({ scatter, looseness, centre, span }: Relation, predicted: number): number {
  return 5 * scatter + 0.005 * span + (0.015 + 2 * looseness) * Math.abs(predicted - centre);
}
