import { mean, median } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';

export interface SquareWave {
  lower: number;
  upper: number;
  /** The first sample after the wave. */
  end: number;
}

interface Plateau {
  level: number;
  start: number;
  end: number;
}

const SEARCH_LENGTH = 1 << 20;
const SHORTEST_PLATEAU = 4;
const LEAST_PLATEAUS = 3;

/** Shares of the wave's height: what starts a new stretch, and how near its level most of a plateau lies. */
const JUMP = 0.35;
const FLATNESS = 0.06;

const lengthOf = ({ start, end }: Plateau): number => end - start;

function plateauIn(values: Float64Array, start: number, end: number, height: number): Plateau | undefined {
  if (end - start < SHORTEST_PLATEAU) return undefined;
  const stretch = values.subarray(start, end);
  const level = median(stretch)!;
  const near = stretch.filter((value) => Math.abs(value - level) <= FLATNESS * height);
  return near.length >= 0.7 * stretch.length ? { level, start, end } : undefined;
}

/** Splits the record wherever it jumps from its running mean, for as long as only short edges part the flat stretches. */
function leadingPlateaus(values: Float64Array, height: number): Plateau[] {
  const plateaus: Plateau[] = [];
  for (let start = 0; start < values.length;) {
    const last = plateaus.at(-1);
    const longestEdge = last ? lengthOf(last) / 2 : 16 * SHORTEST_PLATEAU;
    if (start - (last?.end ?? 0) > longestEdge) break;
    let [end, level] = [start + 1, values[start]!];
    while (Math.abs(values[end]! - level) <= JUMP * height) level += (values[end]! - level) / (++end - start);
    // A small signal may follow the last plateau without a jump.
    const plateau =
      plateauIn(values, start, end, height) ??
      (last && plateauIn(values, start, Math.min(end, start + lengthOf(last)), height));
    if (plateau) plateaus.push(plateau);
    start = end;
  }
  return plateaus;
}

/** The leading plateaus that alternate, at an even pace, between two levels about `height` apart. */
function alternation(plateaus: readonly Plateau[], height: number): Plateau[] {
  const [first, second] = plateaus;
  if (!first || !second || Math.abs(first.level - second.level) < 0.6 * height) return [];
  const wave = [first, second];
  for (const plateau of plateaus.slice(2)) {
    const like = wave.at(-2)!;
    // The first plateau may be cut short by the start of the record, or drawn out by a rest.
    const usual = lengthOf(like === first ? second : like);
    if (Math.abs(plateau.level - like.level) > 2 * FLATNESS * height || lengthOf(plateau) < 0.6 * usual) break;
    // A level that runs on is the signal at rest, which belongs to the measurement.
    const runsOn = lengthOf(plateau) > 2 * usual && Math.abs(plateau.level - first.level) < JUMP * height;
    wave.push(runsOn ? { ...plateau, end: plateau.start + usual } : plateau);
    if (runsOn) break;
  }
  return wave;
}

/** How many samples a filtered edge takes to come to rest on a plateau. */
function settlingLength(values: Float64Array, before: Plateau, after: Plateau): number {
  const tolerance = 0.02 * Math.abs(after.level - before.level);
  return Math.max(
    0,
    values.subarray(before.end, after.end).findIndex((value) => Math.abs(value - after.level) <= tolerance),
  );
}

function waveAt(values: Float64Array, height: number): SquareWave | undefined {
  const plateaus = leadingPlateaus(values, height);
  // A recorder may rest at a third level, such as the middle of the wave, before the wave begins.
  const wave = [plateaus, plateaus.slice(1)]
    .map((candidates) => alternation(candidates, height))
    .find((found) => found.length >= LEAST_PLATEAUS);
  if (!wave) return undefined;
  // The last plateau may hold some of the measurement, so it gives no level. The others give their settled halves.
  const settled = wave
    .slice(0, -1)
    .map((plateau) => median(values.subarray(plateau.end - Math.ceil(lengthOf(plateau) / 2), plateau.end)));
  const levels = [0, 1].map((parity) => mean(settled.filter((_, index) => index % 2 === parity))!);
  const end = wave.at(-1)!.end + settlingLength(values, wave[0]!, wave[1]!);
  return { lower: Math.min(...levels), upper: Math.max(...levels), end };
}

/**
 * Finds a recorder's calibration square wave at the start of a record: at least three flat stretches that alternate
 * between two levels. Its height is not known beforehand, so ever smaller heights are tried, from the record's range down.
 */
export function findSquareWave(raw: Samples): SquareWave | undefined {
  const values = raw.read(0, SEARCH_LENGTH);
  const range =
    values.reduce((most, value) => (value > most ? value : most), -Infinity) -
    values.reduce((least, value) => (value < least ? value : least), Infinity);
  for (let height = 1.3 * range; height > range / 1000; height /= 1.2) {
    const wave = waveAt(values, height);
    if (wave) return wave;
  }
  return undefined;
}
