import { deviation, extent, max, mean, median, range } from 'd3-array';
import { rowsWithBoth, stretchesOf, toleranceAt, type Relation } from './relation.ts';

/** A gauge beside what one witness says that it should read, row by row. */
export class Comparison {
  readonly relation: Relation;
  /** Those in which both have a reading. */
  readonly rows: number[];
  readonly gauge: Float64Array;
  readonly predicted: Float64Array;

  constructor(gauge: Float64Array, witness: Float64Array, relation: Relation) {
    this.relation = relation;
    this.gauge = gauge;
    this.predicted = witness.map((value) => relation.intercept + relation.slope * value);
    this.rows = rowsWithBoth(gauge, witness);
  }

  readonly missAt = (row: number): number => this.gauge[row]! - this.predicted[row]!;
  readonly departsAt = (row: number): boolean =>
    Math.abs(this.missAt(row)) > toleranceAt(this.relation, this.predicted[row]!);

  agrees(): boolean {
    return !this.rows.some(this.departsAt);
  }
}

export interface Departure {
  /**
   * `stuck`: stands still while the witness moves. `clipped`: stands still at its own extreme. `loose` and `rising`: its
   * slope falls or rises. `drifting`: its zero moves. `short`: it misses a peak in some other way.
   */
  kind: 'stuck' | 'clipped' | 'loose' | 'rising' | 'drifting' | 'short';
  /** Where it shows, in order. */
  rows: number[];
  /** The level of the clipping, the share of the slope that is left, or the greatest shift of the zero. */
  size: number;
  /** It came loose so soon that its relation is that of the loose gauge. */
  isEarly?: boolean;
  /** A gauge on the same half of the leaf shows it, so neither friction nor a second stage explains it. */
  isSure?: boolean;
}

function spreadOf(values: Float64Array, rows: readonly number[]): number {
  const [low = 0, high = 0] = extent(rows, (row) => values[row]);
  return high - low;
}

/** A gauge that stands still changes this many times less than it should. */
const STILLNESS = 5;

/** The rows at one of the gauge's extremes in which the witness goes further. */
function rowsAtRail({ gauge, rows, relation, missAt, departsAt }: Comparison, sign: number): number[] {
  const level = max(rows, (row) => sign * gauge[row]!)!;
  const band = Math.max(6 * relation.scatter, 0.005 * relation.span);
  return rows.filter((row) => sign * gauge[row]! >= level - band && sign * missAt(row) < 0 && departsAt(row));
}

/** A gauge that rests at zero is not clipped: it may be on a helper leaf that is out of contact. */
const restsAtZero = ({ gauge, relation }: Comparison, row: number): boolean =>
  Math.abs(gauge[row]!) < 0.05 * relation.span;

export function findClipping(comparison: Comparison): Departure | undefined {
  const { gauge, predicted, rows, departsAt } = comparison;
  const rails = [1, -1].map((sign) => rowsAtRail(comparison, sign));
  const flat = rails.filter(
    (rail) =>
      rail.length > 1 &&
      !restsAtZero(comparison, rail[0]!) &&
      spreadOf(predicted, rail) > STILLNESS * spreadOf(gauge, rail),
  );
  const [widest] = flat.toSorted((a, b) => b.length - a.length);
  const isWholeStory = 2 * rails.flat().length > rows.filter(departsAt).length;
  return widest && isWholeStory
    ? { kind: 'clipped', rows: flat.flat().sort((a, b) => a - b), size: gauge[widest[0]!]! }
    : undefined;
}

/** Splits the rows wherever the gauge has moved by more than `band` since the last split. */
function stillRuns({ gauge, rows }: Comparison, band: number): number[][] {
  const runs: number[][] = [];
  let [low, high] = [-Infinity, Infinity];
  for (const row of rows) {
    low = Math.min(low, gauge[row]!);
    high = Math.max(high, gauge[row]!);
    if (high - low > band) {
      runs.push([]);
      low = high = gauge[row]!;
    }
    runs.at(-1)!.push(row);
  }
  return runs.filter(({ length }) => length >= Math.min(8, Math.max(3, rows.length / 20)));
}

/** Its rows take in the readings on either side that are already wrong, as while a gauge peels off. */
export function findStandstill(comparison: Comparison): Departure | undefined {
  const { gauge, predicted, rows, relation, departsAt } = comparison;
  const atRail = new Set([1, -1].flatMap((sign) => rowsAtRail(comparison, sign)));
  const band = Math.min(0.1 * relation.span, Math.max(8 * relation.scatter, 0.01 * relation.span));
  const runs = stillRuns(comparison, band).filter((run) => {
    const wrong = run.filter((row) => departsAt(row) && !atRail.has(row));
    // For a moment, a second motion such as twist may cancel the first at one gauge.
    const isBrief = run.length < 0.03 * rows.length && spreadOf(gauge, run) > 0;
    const shouldMove = Math.max(STILLNESS * spreadOf(gauge, run), isBrief ? 0.5 * relation.span : 2 * band);
    return (
      wrong.length >= Math.max(2, 0.3 * run.length) && spreadOf(predicted, wrong.length > 3 ? wrong : run) > shouldMove
    );
  });
  const still = new Set(runs.flat());
  const stuck = new Set(still);
  for (const order of [rows, rows.toReversed()]) {
    order.forEach((row, index) => stuck.has(order[index - 1]!) && departsAt(row) && stuck.add(row));
  }
  // A sound gauge also pauses, at a turn, and a witness that fails just then leaves it wrong from there on.
  if (still.size === 0 || still.size < stuck.size / 2) return undefined;
  return { kind: 'stuck', rows: rows.filter((row) => stuck.has(row)), size: gauge[runs[0]![0]!]! };
}

/** A change of slope or zero must show in this share of a stretch's rows. */
const LASTING = 0.2;

function findLastingChange(comparison: Comparison, rows: number[]): Departure | undefined {
  const { gauge, predicted, relation, missAt, departsAt } = comparison;
  const changed = stretchesOf(gauge, predicted, rows).filter(
    (stretch) => stretch.rows.filter(departsAt).length >= LASTING * stretch.rows.length,
  );
  // Motion that only the witness has flattens a fitted slope. The ratio of the two movements is free of that.
  const slope =
    median(changed, (stretch) => Math.abs(stretch.slope) * Math.hypot(1, stretch.scatter / stretch.movement) || 0) ?? 1;
  if (Math.abs(slope - 1) > 0.04 + relation.looseness) {
    const [first, last] = [changed[0]!.rows.find(departsAt)!, changed.at(-1)!.rows.at(-1)!];
    // Where only the very beginning differs, it was the beginning that was sound.
    const isEarly =
      changed.length === 1 && changed[0]!.rows[0] === rows[0] && rows.length > 4 * changed[0]!.rows.length;
    const wrong = rows.filter((row) => (isEarly ? row > last : row >= first && row <= last));
    const size = isEarly ? 1 / slope : slope;
    return { kind: size < 1 ? 'loose' : 'rising', rows: wrong, size, isEarly };
  }
  // A zero also drifts while the spring is at rest, where there is no slope to see.
  const length = Math.max(3, Math.ceil(rows.length / 24));
  const shifted = range(0, rows.length - 2, length)
    .map((start) => rows.slice(start, start + length))
    .filter(
      (part) =>
        part.filter(departsAt).length > part.length / 2 && Math.abs(mean(part, missAt)!) > 2 * deviation(part, missAt)!,
    );
  const [down, up] = extent(shifted, (part) => mean(part, missAt));
  return down === undefined ? undefined : { kind: 'drifting', rows: shifted.flat(), size: -down > up ? down : up };
}

/** Any other way in which the gauge leaves its witness, if that lasts or hides an extreme. */
export function findChange(comparison: Comparison): Departure | undefined {
  const { gauge, predicted, relation, departsAt } = comparison;
  const resting = new Set(
    [1, -1].flatMap((sign) => rowsAtRail(comparison, sign)).filter((row) => restsAtZero(comparison, row)),
  );
  const rows = comparison.rows.filter((row) => !resting.has(row));
  if (!rows.some(departsAt)) return undefined;
  const [low, high] = extent(rows, (row) => gauge[row]) as [number, number];
  const hidden = rows.filter(
    (row) => Math.max(predicted[row]! - high, low - predicted[row]!) > toleranceAt(relation, predicted[row]!),
  );
  return (
    findLastingChange(comparison, rows) ?? (hidden.length > 0 ? { kind: 'short', rows: hidden, size: 0 } : undefined)
  );
}
