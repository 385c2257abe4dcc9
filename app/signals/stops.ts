import { max, quantile } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { summarise, type Summary } from '#app/recordings/summary.ts';
import { type Period, timeAt } from './time-base.ts';

/** What each stretch of `length` samples adds up to. */
export function* stretchesOf(samples: Samples, length: number): Generator<Summary> {
  for (const block of blocksOf(samples, length * Math.ceil(65_536 / length)))
    for (let start = 0; start < block.length; start += length) yield summarise(block.subarray(start, start + length));
}

/** m/s. The speed of a standing vehicle is noise below this. */
const CREEPING = 0.5;
/** A stop is told by the quietest stretches, which may be only this share of a long day. */
const QUIETEST = 0.005;
const ABOVE_QUIETEST = 3;

/** For each stretch, whether the vehicle moves. Without a reading, it goes on as it was. */
function movesBySpeed(speeds: Iterable<Summary>): boolean[] {
  let moves = false;
  return Array.from(speeds, ({ min, max }) => (moves = max >= min ? Math.max(-min, max) > CREEPING : moves));
}

/** For each stretch, whether the stress swings by more than noise and an idling engine make it. */
function movesByStress(stresses: Iterable<Summary>): boolean[] {
  const swings = Array.from(stresses, ({ min, max }) => (max >= min ? max - min : NaN));
  const still = Math.max(margins.leastStress, ABOVE_QUIETEST * quantile(swings, QUIETEST)!);
  // In a recording without a stop, the quietest stretches are those of the smoothest road.
  const least = Math.min(still, margins.frictionStress / 2, max(swings)! / ABOVE_QUIETEST);
  return swings.map((swing) => !(swing <= least));
}

/** Seconds. */
const STRETCH = 0.5;
/** Seconds of a stop that a drive takes in at each end, in which the spring comes to rest. */
const SETTLING = 1;

export interface Motion {
  measure: 'speed' | 'stress';
  samples: Samples;
  times: Samples;
  sampleRate: number;
}

/**
 * The drives between stops of at least `shortestStop` seconds, to the half second. A pause of the logger is a stop too.
 * A drive that is itself shorter, such as a move within a car park, is left out.
 */
export function findDrives({ measure, samples, times, sampleRate }: Motion, shortestStop: number): Period[] {
  const length = Math.max(measure === 'speed' ? 1 : 2, Math.round(STRETCH * sampleRate));
  const moves = (measure === 'speed' ? movesBySpeed : movesByStress)(stretchesOf(samples, length));
  const drives: Period[] = [];
  moves.forEach((isMoving, at) => {
    if (!isMoving) return;
    const stretch = times.read(at * length, length);
    for (const time of [stretch[0]!, stretch.at(-1)!]) {
      const last = drives.at(-1);
      if (last && time - last.end < shortestStop + 1 / sampleRate) last.end = time;
      else drives.push({ start: time, end: time });
    }
  });
  const [first, last] = [timeAt(times, 0), timeAt(times, times.length - 1)];
  const padded = drives
    .filter(({ start, end }) => end - start >= shortestStop)
    .map(({ start, end }) => ({
      start: Math.max(first, STRETCH * Math.floor((start - SETTLING) / STRETCH)),
      end: Math.min(last, STRETCH * Math.ceil((end + SETTLING) / STRETCH)),
    }));
  // In a short stop, two drives meet halfway.
  const joint = (before: Period, after: Period): number => (before.end + after.start) / 2;
  return padded.map((drive, at) => ({
    start: at > 0 ? Math.max(drive.start, joint(padded[at - 1]!, drive)) : drive.start,
    end: padded[at + 1] ? Math.min(drive.end, joint(drive, padded[at + 1]!)) : drive.end,
  }));
}
