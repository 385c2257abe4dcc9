import { median, pairs } from 'd3-array';
import { GATE_SHARE, RigCycleSplitter, typicalRange } from '#app/fatigue/endurance/rig-cycles.ts';
import { samplesOf } from '#app/recordings/samples.ts';

/** Cycles alike that show a rig to be running. Noise has short cycles, so of those it takes more. */
const [ENOUGH, ENOUGH_SHORT, SHORT] = [4, 20, 8];
/** A range this many times the roughness from sample to sample is no noise, however irregular it is. */
const CLEAR = 30;

export interface Cycling {
  /** The smallest swing that is a cycle. */
  gate: number;
  samplesPerCycle: number;
}

const isAlike = (values: readonly number[], share: number, slack: number): boolean =>
  Math.max(...values) <= (1 + share) * Math.min(...values) + slack;

/** Whether a signal is that of a running rig, and not the noise of one at rest. `isAll`: no more of it will come. */
export function findCycling(signal: Float64Array, isAll = false): Cycling | undefined {
  const range = typicalRange(samplesOf(signal));
  if (!(range > 0)) return undefined;
  const ends: number[] = [];
  const ranges: number[] = [];
  new RigCycleSplitter(1, GATE_SHARE * range, ({ peaks, valleys }, end) => {
    ends.push(end);
    ranges.push(peaks[0]! - valleys[0]!);
  }).add([signal]);
  const lengths = pairs(ends, (before, end) => end - before);
  if (lengths.length < (isAll ? 1 : ENOUGH)) return undefined;

  const samplesPerCycle = median(lengths.slice(-ENOUGH_SHORT))!;
  const needed = samplesPerCycle < SHORT ? ENOUGH_SHORT : ENOUGH;
  const isRegular =
    lengths.length >= needed && isAlike(lengths.slice(-needed), 0.1, 1) && isAlike(ranges.slice(-needed), 0.25, 0);
  const recent = signal.subarray(-2000);
  const roughness = median(recent.subarray(2), (value, at) => Math.abs(value - 2 * recent[at + 1]! + recent[at]!)) ?? 0;
  return isRegular || (roughness > 0 && range > CLEAR * roughness)
    ? { gate: GATE_SHARE * range, samplesPerCycle }
    : undefined;
}
