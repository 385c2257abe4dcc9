import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { GAP_STEPS } from './time-base.ts';

export interface Driven {
  distance: number;
  /** The share of the time for which the speed is a guess. */
  unseen: number;
}

/** Seconds. A satellite receiver gives a speed at least this often. */
const LONGEST_PAUSE = 2;

/**
 * The sum of speed × time, forwards or backwards. Each sample counts for the step to the next, but a gap in the times
 * counts for nothing, as it has no damage either. A speed that is missing, or that no vehicle has or leaps to, is interpolated.
 */
export function distanceDriven(speeds: Samples, times: Samples, sampleRate: number): Driven {
  const usualStep = 1 / sampleRate;
  let [start, distance, total, unseen, pending, last] = [0, 0, 0, 0, 0, NaN];
  const bridgeTo = (speed: number): void => {
    distance += pending * (Number.isNaN(last) ? speed : (last + speed) / 2);
    if (pending > LONGEST_PAUSE) unseen += pending;
    pending = 0;
  };
  for (const block of blocksOf(speeds)) {
    const moments = times.read(start, block.length + 1);
    for (let index = 0; index < block.length; index++) {
      const toNext = (moments[index + 1] ?? Infinity) - moments[index]!;
      const step = toNext <= GAP_STEPS * usualStep ? toNext : usualStep;
      const speed = Math.abs(block[index]!);
      total += step;
      if (!(speed <= margins.fastestDrive) || speed > last + margins.speedLeap) {
        pending += step;
        continue;
      }
      if (pending > 0) bridgeTo(speed);
      distance += speed * step;
      last = speed;
    }
    start += block.length;
  }
  if (Number.isNaN(last)) return { distance: 0, unseen: 1 };
  bridgeTo(last);
  return { distance, unseen: unseen / total };
}
