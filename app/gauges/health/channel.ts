import { range } from 'd3-array';
import type { Gauge } from '#app/gauges/gauge.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import type { Samples } from '#app/recordings/recording.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import type { Survey } from './survey.ts';

/** Where a gauge is on the spring, as far as that is known. */
export type Place = Pick<Gauge, 'leaf' | 'side' | 'position' | 'direction' | 'holeAngle'>;

/** A gauge, or the load or the travel. All channels of one check have the same clock. */
export interface Channel {
  /** Of a gauge, or the role of a transducer. */
  name: string;
  /** Null for a transducer. */
  place: Place | null;
  /** Calibrated, and otherwise as recorded. */
  samples: Samples;
  /** What the run's zero and drift removal take off a sample. */
  removedAt(index: number): number;
  /** The names of the channels that it is calculated from, that are calculated from it, or that share an input with it. */
  kin?: readonly string[];
}

/** Those that can say something of a channel which it does not say itself. */
export function apartFrom<Other extends Channel>(own: Channel, channels: readonly Other[]): Other[] {
  return channels.filter((other) => other !== own && !own.kin?.includes(other.name));
}

export const isLoad = ({ name, place }: Channel): boolean => place === null && name === 'load';

export const isTravel = ({ name, place }: Channel): boolean => place === null && name === 'displacement';

export interface Surveyed extends Channel, Survey {
  /** With the spikes and dead stretches that `samples` no longer has. */
  recorded: Samples;
  /** From its least reading to its greatest. */
  span: number;
}

/** Channels are compared on a sketch of the run: a few thousand rows, in equal parts. */
export interface Sketch {
  /** Of the run, in samples. */
  length: number;
  /** The sample number of each row. */
  rows: number[];
  /** In rows. */
  parts: SampleRange[];
}

/** Fewer readings than this are a table of load steps, and no curve: they show neither spikes nor a converter's steps. */
export const LONGEST_TABLE = 50;

const MOST_ROWS = 3072;
const MOST_PARTS = 16;
const FEWEST_IN_PART = 24;

/** The rows of a long run are picked at random, so that no period of the signal is in step with them. */
export function sketchOf(length: number, isInParts: boolean): Sketch {
  const { uniform } = seededRandom(1);
  const count = Math.min(length, MOST_ROWS);
  const edge = (row: number): number => Math.floor((row * length) / count);
  const rows = range(count).map((row) => edge(row) + Math.floor(uniform() * (edge(row + 1) - edge(row))));
  const partCount = isInParts ? Math.max(1, Math.min(MOST_PARTS, Math.floor(count / FEWEST_IN_PART))) : 1;
  const firstOf = (part: number): number => Math.floor((part * count) / partCount);
  return { length, rows, parts: range(partCount).map((part) => ({ start: firstOf(part), end: firstOf(part + 1) })) };
}

/** The samples that some rows stand for: all those between the rows on either side. */
export function samplesIn({ rows, length }: Sketch, { start, end }: SampleRange): SampleRange {
  return { start: (rows[start - 1] ?? -1) + 1, end: rows[end] ?? length };
}

export function spreadOf(values: ArrayLike<number>, { start, end }: SampleRange): number {
  let low = Infinity;
  let high = -Infinity;
  for (let at = start; at < end; at++) {
    if (values[at]! < low) low = values[at]!;
    if (values[at]! > high) high = values[at]!;
  }
  return Math.max(0, high - low);
}
