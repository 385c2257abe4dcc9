import { max, pairs } from 'd3-array';

/** So many zeros at the end of every channel are not chance. */
const MANY_ZEROS = 8;
/** A signal below this share of its peak has been faded out. */
const FADED = 0.01;

/** Whether a channel could not have gone on to zero by itself. */
function jumpsToZero(readings: Float64Array, zeros: number): boolean {
  const [before = 0, last = 0] = readings.slice(-2).map(Math.abs);
  if (zeros < MANY_ZEROS) return last > (max(pairs(readings, (a, b) => Math.abs(b - a))) ?? Infinity) * 1.5;
  return last > Math.max(FADED * (max(readings, Math.abs) ?? 0), 1.5 * (before - last));
}

/** How many of the channels' last samples only fill the frame: zeros in every channel, to which one of them jumps. */
export function paddingIn(tails: readonly Float64Array[]): number {
  const readings = Math.max(...tails.map((tail) => tail.findLastIndex((value) => value !== 0) + 1));
  const zeros = tails[0]!.length - readings;
  return tails.some((tail) => jumpsToZero(tail.subarray(0, readings), zeros)) ? zeros : 0;
}
