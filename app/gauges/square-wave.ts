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

/** A plateau's samples stay within this share of the wave's height of its level. */
const FLATNESS = 0.1;

/** Splits the record into stretches that stay within `tolerance` of their running mean, for as long as they abut. */
function leadingPlateaus(values: Float64Array, tolerance: number): Plateau[] {
  const plateaus: Plateau[] = [];
  for (let start = 0; start < values.length;) {
    const last = plateaus.at(-1);
    if (start - (last?.end ?? 0) > Math.max(SHORTEST_PLATEAU, last ? (last.end - last.start) / 4 : 0)) break;
    let [end, level] = [start + 1, values[start]!];
    while (Math.abs(values[end]! - level) <= tolerance) level += (values[end]! - level) / (++end - start);
    const isNewLevel = !last || Math.abs(level - last.level) > tolerance;
    if (end - start >= SHORTEST_PLATEAU) {
      if (isNewLevel) plateaus.push({ level: median(values.subarray(start, end))!, start, end });
      else last.end = end;
    }
    start = end;
  }
  return plateaus;
}

const lengthOf = ({ start, end }: Plateau): number => end - start;

/** The leading plateaus that alternate, at an even pace, between two levels a good deal further apart than `tolerance`. */
function alternation(plateaus: readonly Plateau[], tolerance: number): Plateau[] {
  const [first, second] = plateaus;
  if (!first || !second || Math.abs(first.level - second.level) < (0.5 * tolerance) / FLATNESS) return [];
  const wave = [first, second];
  for (const plateau of plateaus.slice(2)) {
    const like = wave.at(-2)!;
    // The first plateau may be cut short by the start of the record, or drawn out by a rest.
    const usual = lengthOf(like === first ? second : like);
    if (Math.abs(plateau.level - like.level) > tolerance || lengthOf(plateau) < usual / 2) break;
    // A level that runs on is the signal at rest, which belongs to the measurement.
    const runsOn = lengthOf(plateau) > 2 * usual && Math.abs(plateau.level - plateaus[0]!.level) <= tolerance;
    wave.push(runsOn ? { ...plateau, end: plateau.start + usual } : plateau);
    if (runsOn) break;
  }
  return wave;
}

function waveAt(values: Float64Array, tolerance: number): SquareWave | undefined {
  const plateaus = leadingPlateaus(values, tolerance);
  // A recorder may rest at a third level, such as the middle of the wave, before the wave begins.
  const wave = [plateaus, plateaus.slice(1)]
    .map((candidates) => alternation(candidates, tolerance))
    .find((found) => found.length >= LEAST_PLATEAUS);
  if (!wave) return undefined;
  // The last plateau may hold some of the measurement, so it gives no level.
  const whole = wave.slice(0, -1);
  const levels = [0, 1].map((parity) => mean(whole, ({ level }, index) => (index % 2 === parity ? level : null))!);
  return { lower: Math.min(...levels), upper: Math.max(...levels), end: wave.at(-1)!.end };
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
  for (let height = range; height > range / 1000; height /= 1.5) {
    const wave = waveAt(values, FLATNESS * height);
    if (wave) return wave;
  }
  return undefined;
}
