import { median, pairs, sum } from 'd3-array';
import { RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import { margins } from '#app/margins/margins.ts';
import { RigCycleSplitter } from './rig-cycles.ts';

/** Cycles alike that show a rig to be running. Noise has short cycles, so of those it takes more. */
const [ENOUGH, ENOUGH_SHORT, SHORT] = [4, 20, 8];
/** A range this many times the roughness from sample to sample is no noise, however irregular it is. */
const CLEAR = 30;
/** A swing of this share of the typical range is surely a cycle. */
const SURE_GATE = 0.25;

export interface Cycling {
  /** The smallest swing that is a cycle. */
  gate: number;
  samplesPerCycle: number;
}

/** The median of the rainflow ranges, weighted by range squared. Noise carries too little weight to move it. */
function typicalRange(signal: Float64Array): number {
  const ranges: number[] = [];
  const counter = new RainflowCounter(
    ({ length, from, to }) => {
      for (let index = 0; index < length; index++) ranges.push(Math.abs(to[index]! - from[index]!));
    },
    { residue: 'repeat' },
  );
  counter.add(signal);
  counter.finish();
  // The largest is left out: it is the ramp from rest to the preload, or a spike.
  const ascending = Float64Array.from(ranges)
    .sort()
    .subarray(0, Math.max(1, ranges.length - 1));
  let remaining = sum(ascending, (range) => range * range) / 2;
  return ascending.find((range) => (remaining -= range * range) <= 0) ?? 0;
}

function cyclesIn(signal: Float64Array, gate: number): { end: number; range: number }[] {
  const cycles: { end: number; range: number }[] = [];
  if (gate > 0) new RigCycleSplitter(1, gate, ({ range }, end) => cycles.push({ end, range })).add([signal]);
  return cycles;
}

/** Twice the smallest gate at which noise and hum add nothing to the cycles that are sure. */
function gateAboveNoise(signal: Float64Array, range: number): number {
  const sure = cyclesIn(signal, SURE_GATE * range).length;
  let share = SURE_GATE;
  while (share > margins.leastCycle && cyclesIn(signal, (share * range) / 4).length <= sure + 1) share /= 2;
  return Math.max(share, margins.leastCycle) * range;
}

const areAlike = (values: readonly number[], share: number, slack: number): boolean =>
  Math.max(...values) <= (1 + share) * Math.min(...values) + slack;

/** Whether a signal is that of a running rig, and not the noise of one at rest. `isAll`: no more of it will come. */
export function findCycling(signal: Float64Array, isAll = false): Cycling | undefined {
  const range = typicalRange(signal);
  const cycles = cyclesIn(signal, SURE_GATE * range);
  const lengths = pairs(cycles, (before, { end }) => end - before.end);
  if (lengths.length < (isAll ? 1 : ENOUGH)) return undefined;

  const samplesPerCycle = median(lengths.slice(-ENOUGH_SHORT))!;
  const needed = Math.min(samplesPerCycle < SHORT ? ENOUGH_SHORT : ENOUGH, isAll ? lengths.length : Infinity);
  const ranges = cycles.slice(-needed).map((cycle) => cycle.range);
  const isRegular = lengths.length >= needed && areAlike(lengths.slice(-needed), 0.1, 1) && areAlike(ranges, 0.25, 0);
  const recent = signal.subarray(-2000);
  const roughness = median(recent.subarray(2), (value, at) => Math.abs(value - 2 * recent[at + 1]! + recent[at]!)) ?? 0;
  if (!isRegular && !(roughness > 0 && range > CLEAR * roughness)) return undefined;
  const last = signal.subarray(cycles.at(-1 - Math.min(needed, lengths.length))!.end, cycles.at(-1)!.end);
  return { gate: gateAboveNoise(last, range), samplesPerCycle };
}

/** On a rig, the range of most cycles lies midway between its neighbours'. On a road it does not. A few cycles show neither. */
export function isLikeRoad(stretches: readonly Float64Array[]): boolean {
  const steady = stretches.flatMap((signal) => {
    const ranges = cyclesIn(signal, SURE_GATE * typicalRange(signal)).map(({ range }) => range);
    // The noise of a pause has a cycle every few samples.
    if (ranges.length > signal.length / SHORT && !areAlike(ranges.slice(1), 0.25, 0)) return [];
    return ranges
      .slice(2, -1)
      .map((range, at) => Math.abs((ranges[at + 1]! + ranges[at + 3]!) / 2 - range) < margins.sameStroke * range);
  });
  return steady.length >= ENOUGH && steady.filter(Boolean).length < steady.length / 2;
}
