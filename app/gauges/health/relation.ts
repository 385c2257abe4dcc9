import { sort, sum } from 'd3-array';
import { onOneHalf, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import type { Line } from '#app/numeric/line-fit.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import { apartFrom, type Place, type Sketch, type Surveyed } from './channel.ts';

/** How a channel follows a witness while both are sound: channel = intercept + slope × witness. */
export interface Relation extends Line {
  /** The standard deviation about the line, in the channel's unit. */
  scatter: number;
  /** That scatter as a share of the movement that goes with it. Friction and lag make it grow with the swing. */
  looseness: number;
  /** The channel's mean. */
  centre: number;
  /** The standard deviation of the witness over which all this was seen. */
  swing: number;
}

/** Two channels over some rows: their means, and their sums of squares and products about those. */
export interface Moments {
  count: number;
  own: number;
  other: number;
  ownSquares: number;
  otherSquares: number;
  products: number;
  /** The other channel only rises or only falls. */
  isOneWay: boolean;
}

export interface Witness extends Relation {
  channel: Surveyed;
  /** For each part of the sketch. */
  parts: Moments[];
  /** One line holds over the whole run. */
  isSteady: boolean;
  /** Of the best line over the whole run. Leaves slip over a long move, and stick in the short ones within a part. */
  wholeSlope: number;
}

const MOST_WITNESSES = 4;
const MOST_TRIED = 8;

/** The sums are taken from the first pair of readings, so that a high level costs no digits. */
function momentsOf(own: Float64Array, other: Float64Array, { start, end }: SampleRange): Moments {
  let first = start;
  while (first < end && Number.isNaN(own[first]! + other[first]!)) first++;
  const ownFirst = first < end ? +own[first]! : 0;
  const otherFirst = first < end ? +other[first]! : 0;
  let count = 0;
  let ownSum = 0;
  let otherSum = 0;
  let ownSquares = 0;
  let otherSquares = 0;
  let products = 0;
  for (let row = first; row < end; row++) {
    const ownMove = own[row]! - ownFirst;
    const otherMove = other[row]! - otherFirst;
    if (Number.isNaN(ownMove + otherMove)) continue;
    count++;
    ownSum += ownMove;
    otherSum += otherMove;
    ownSquares += ownMove * ownMove;
    otherSquares += otherMove * otherMove;
    products += ownMove * otherMove;
  }
  const [ownMean, otherMean] = [ownSum / count || 0, otherSum / count || 0];
  ownSquares -= ownSum * ownMean;
  otherSquares -= otherSum * otherMean;
  products -= ownSum * otherMean;
  // A ramp covers 3.5 standard deviations from end to end, and a sine at most 2.8.
  const isOneWay = (other[end - 1]! - other[start]!) ** 2 > (9 * otherSquares) / count;
  return {
    count,
    own: ownFirst + ownMean,
    other: otherFirst + otherMean,
    ownSquares,
    otherSquares,
    products,
    isOneWay,
  };
}

export function moveTogether({ count, products, ownSquares, otherSquares }: Moments): boolean {
  return count > 2 && Math.abs(products) > margins.leastCorrelation * Math.sqrt(ownSquares * otherSquares);
}

/** The slope is that within the parts, so a level that moves between them does not tilt it. */
export function relationOver(parts: readonly Moments[]): Relation | undefined {
  const together = parts.filter(moveTogether);
  if (together.length === 0) return undefined;
  const total = (of: (part: Moments) => number): number => sum(together, of);
  const count = total((part) => part.count);
  const slope = total((part) => part.products) / total((part) => part.otherSquares);
  const centre = total((part) => part.count * part.own) / count;
  const intercept = centre - (slope * total((part) => part.count * part.other)) / count;
  const within = Math.max(
    0,
    total((part) => part.ownSquares - slope * part.products),
  );
  const between = total((part) => part.count * (part.own - intercept - slope * part.other) ** 2);
  const swing = Math.sqrt(total((part) => part.otherSquares) / count);
  const looseness = Math.sqrt(within / count) / Math.abs(slope * swing);
  return { slope, intercept, scatter: Math.sqrt((within + between) / count), looseness, centre, swing };
}

/** Gauges on one half of a leaf carry the same forces. Braking moves the two sides of a spring differently. */
function remoteness(own: Place | null, other: Place | null): number {
  if (!own || !other) return 0;
  if (onOneHalf(own, other) && readsBendingStress(own) && readsBendingStress(other)) return 1;
  return onOneSide(own, other) ? 2 : 3;
}

/** The load and the travel where they are followed, and the gauges that are followed best, the closest first. */
export function findWitnesses(
  channels: readonly Surveyed[],
  own: Surveyed,
  { parts: ranges }: Sketch,
  columnsOf: (own: Surveyed, other: Surveyed) => [Float64Array, Float64Array],
): Witness[] {
  const index = channels.indexOf(own);
  const nearest = sort(
    apartFrom(own, channels).map((other) => channels.indexOf(other)),
    (other) => remoteness(own.place, channels[other]!.place),
    // Without places, channels that stand together in the list are the likeliest to be related.
    (other) => Math.abs((channels[other]!.place?.position ?? other) - (own.place?.position ?? index)),
  );
  const followed = nearest.slice(0, MOST_TRIED).flatMap((other) => {
    const channel = channels[other]!;
    const columns = columnsOf(own, channel);
    const parts = ranges.map((rows) => momentsOf(...columns, rows));
    const relation = relationOver(parts);
    const seen = sum(parts.filter(moveTogether), (part) => part.otherSquares) / sum(parts, (part) => part.otherSquares);
    return relation && seen > margins.leastFollowed ? { relation, channel, parts, columns } : [];
  });
  const ranked = sort(followed, ({ relation }) => relation.looseness);
  const gauges = ranked.filter(({ channel }) => channel.place).slice(0, MOST_WITNESSES);
  return ranked
    .filter((witness) => !witness.channel.place || gauges.includes(witness))
    .map(({ relation, channel, parts, columns }) => {
      const whole = momentsOf(...columns, { start: 0, end: own.column.length });
      return {
        ...relation,
        channel,
        parts,
        isSteady: moveTogether(whole),
        wholeSlope: whole.products / whole.otherSquares,
      };
    });
}
