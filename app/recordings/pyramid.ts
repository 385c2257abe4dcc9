import type { Recording, Samples } from './recording.ts';
import { summarise } from './summary.ts';

/** Samples to each pair of extremes, in the two levels that a recording keeps. */
export const FINE_SPAN = 128;
export const COARSE_SPAN = 8192;

/** The extremes of each run of `span` samples. */
export interface PeakLevel {
  readonly span: number;
  /** Minimum and maximum in turn, for `count` runs from run `first`. A run with no valid sample has +∞, −∞. */
  read(first: number, count: number): Float64Array;
}

/** A channel with ever coarser outlines of itself, so that plotting any part of it takes about the same time. */
export interface Pyramid {
  readonly samples: Samples;
  /** From fine to coarse. */
  readonly levels: readonly PeakLevel[];
}

/** A recording that has a pyramid of each channel, and of its times if it is `timed`. */
export interface PlottableRecording extends Recording {
  pyramid(channel: number): Pyramid;
  timePyramid(channel: number): Pyramid | undefined;
}

/** Column k holds the extremes of the samples from `start + k·span` on; NaN where all of them are missing. */
export interface Envelope {
  start: number;
  span: number;
  min: Float64Array;
  max: Float64Array;
}

/** Minimum and maximum in turn, of each run of `span` values. */
export function peaksOf(values: Float64Array, span: number): Float64Array {
  const peaks = new Float64Array(2 * Math.ceil(values.length / span));
  for (let start = 0, at = 0; start < values.length; start += span, at += 2) {
    const { min, max } = summarise(values.subarray(start, start + span));
    peaks[at] = min;
    peaks[at + 1] = max;
  }
  return peaks;
}

/**
 * Outlines the samples from `start` up to `end` in about `columns` columns. Every sample counts towards one column, so
 * no spike is lost. Columns begin at multiples of their span, which keeps the outline still while it is panned.
 */
export function envelopeOf(pyramid: Pyramid, start: number, end: number, columns: number): Envelope {
  const { samples, levels } = pyramid;
  const wanted = Math.max(1, Math.ceil((end - start) / columns));
  const level = levels.findLast((candidate) => candidate.span <= wanted) ?? {
    span: wanted,
    read: (first, count) => peaksOf(samples.read(first * wanted, count * wanted), wanted),
  };
  const runsPerColumn = Math.floor(wanted / level.span);
  const span = runsPerColumn * level.span;
  const firstColumn = Math.floor(start / span);
  const count = Math.max(0, Math.ceil(Math.min(end, samples.length) / span) - firstColumn);
  const peaks = level.read(firstColumn * runsPerColumn, count * runsPerColumn);

  const min = new Float64Array(count).fill(NaN);
  const max = new Float64Array(count).fill(NaN);
  for (let column = 0; column < count; column++) {
    let lowest = Infinity;
    let highest = -Infinity;
    const last = Math.min(peaks.length, 2 * (column + 1) * runsPerColumn);
    for (let at = 2 * column * runsPerColumn; at < last; at += 2) {
      lowest = Math.min(lowest, peaks[at]!);
      highest = Math.max(highest, peaks[at + 1]!);
    }
    if (lowest > highest) continue;
    min[column] = lowest;
    max[column] = highest;
  }
  return { start: firstColumn * span, span, min, max };
}
