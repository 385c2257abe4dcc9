import { deviation, extent, mean, median, quantile, sum } from 'd3-array';
import { fitLine, type Line } from '#app/numeric/line-fit.ts';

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
/** Turns the median absolute deviation of normal noise into its standard deviation. */
const DEVIATION_PER_MAD = 1.4826;

/** A line that a few stray readings do not move: it is fitted again without them. */
function fitStretch(gauge: Float64Array, witness: Float64Array, rows: number[]): Stretch | undefined {
  let [kept, stretch]: [number[], Stretch | undefined] = [rows, undefined];
  for (let round = 0; round < 3; round++) {
    const inputs = kept.map((row) => witness[row]!);
    const line = fitLine(
      inputs,
      kept.map((row) => gauge[row]!),
    );
    if (!line) break;
    const missOf = (row: number): number => Math.abs(gauge[row]! - line.intercept - line.slope * witness[row]!);
    const scatter = DEVIATION_PER_MAD * median(rows, missOf)!;
    stretch = { ...line, rows, scatter, movement: Math.abs(line.slope) * deviation(inputs)! };
    const near = rows.filter((row) => missOf(row) <= 4 * scatter);
    if (near.length === kept.length || near.length < FEWEST_ROWS) break;
    kept = near;
  }
  return stretch;
}

function usualRange(values: Float64Array, rows: readonly number[]): [low: number, high: number] {
  const sorted = Float64Array.from(rows, (row) => values[row]!).sort();
  const margin = Math.floor(0.01 * sorted.length);
  return [sorted[margin]!, sorted[sorted.length - 1 - margin]!];
}

export function stretchesOf(gauge: Float64Array, witness: Float64Array, rows: readonly number[]): Stretch[] {
  const [low, high] = usualRange(witness, rows);
  const fewest = Math.max(FEWEST_ROWS, rows.length / STRETCHES);
  const stretches: Stretch[] = [];
  let [start, least, most] = [0, Infinity, -Infinity];
  rows.forEach((row, index) => {
    const value = Math.min(high, Math.max(low, witness[row]!));
    [least, most] = [Math.min(least, value), Math.max(most, value)];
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
