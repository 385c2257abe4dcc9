import { margins } from '#app/margins/margins.ts';
import { inParts } from '#app/numeric/in-parts.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { roomFor } from '#app/recordings/samples.ts';
import { summarise } from '#app/recordings/summary.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import { samplesIn, type Sketch } from './channel.ts';
import { SPIKE_REACH, spikeAt, type Spike } from './spikes.ts';

/** Equal samples in a row, with the steps into and out of them, and the mean of the last few before. */
export interface Hold extends SampleRange {
  level: number;
  entry: number;
  exit: number;
  pace: number;
}

/** How often a signal reads its greatest value, and the next below it. The least is surveyed as the greatest negated. */
export class Extreme {
  value = -Infinity;
  /** The first sample that has it. */
  at = 0;
  count = 0;
  longestHold = 0;
  next = -Infinity;
  nextCount = 0;

  add(value: number, start: number, length: number): void {
    if (isSame(value, this.value)) {
      this.count += length;
      this.longestHold = Math.max(this.longestHold, length);
    } else if (value > this.value) {
      [this.next, this.nextCount] = [this.value, this.count];
      [this.value, this.at, this.count, this.longestHold] = [value, start, length, length];
    } else if (isSame(value, this.next)) this.nextCount += length;
    else if (value > this.next) [this.next, this.nextCount] = [value, length];
  }

  /** A lower value changes nothing here. */
  get floor(): number {
    return this.next - ROUNDING * Math.abs(this.next);
  }
}

/** Levels that differ by less than this share are one. */
const ROUNDING = 1e-12;
const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.abs(a);

const PACE_STEPS = 8;
/** The mean of several steps says as much as one step that is this many times as large. */
export const PACE_WEIGHT = 4;
const BLOCK_LENGTH = 65_536;
/** Of holds, and of spikes. */
const MOST_KEPT = 10_000;

/** All that the checks need of one channel's every sample, from one pass. Missing samples are passed over. */
export interface Survey {
  valid: number;
  /** How many readings differ from the one before, and how many of those are then repeated. */
  changes: number;
  repeated: number;
  /** The smallest step, which is the converter's resolution, and the mean one. */
  resolution: number;
  meanStep: number;
  high: Extreme;
  low: Extreme;
  /** The long holds that begin or end abruptly. If there are also gentle ones, its noise is below its resolution. */
  holds: Hold[];
  hasGentleHolds: boolean;
  spikes: Spike[];
  /** The readings in the rows of the sketch, and the extremes of each of its parts. */
  column: Float64Array;
  partExtremes: [low: number, high: number][];
}

class Walk {
  readonly high = new Extreme();
  readonly low = new Extreme();
  readonly holds: Hold[] = [];
  readonly spikes: Spike[] = [];
  changes = 0;
  repeated = 0;
  /** The least of the steps into or out of a long hold. */
  gentlest = Infinity;
  resolution = Infinity;
  travel = 0;
  /** The latest reading, the step into it, and the sample at which it began. */
  private level = NaN;
  private entry = 0;
  private pace = 0;
  private since = 0;
  private length = 0;

  /** The hot loop. `first` is the sample number of `values[0]`. A bend above `sharp` may begin a spike. */
  through(values: Float64Array, from: number, to: number, first: number, sharp: number): void {
    let level = +this.level;
    let entry = +this.entry;
    let since = this.since;
    let length = this.length;
    let resolution = +this.resolution;
    let pace = +this.pace;
    let travel = 0;
    let changes = 0;
    let ceiling = +this.high.floor;
    let floor = -this.low.floor;
    for (let at = from; at < to; at++) {
      const value = values[at]!;
      const isHeld = isSame(value, level);
      if (isHeld) length++;
      if (isHeld || Number.isNaN(value)) continue;
      const step = length === 0 ? 0 : value - level;
      if (length > 1 || level >= ceiling || level <= floor) {
        this.resolution = resolution;
        this.note({ start: since, end: first + at, level, entry, exit: step, pace }, length);
        ceiling = +this.high.floor;
        floor = -this.low.floor;
      }
      if (Math.abs(step - entry) > sharp) this.lookForSpike(values, at, first);
      const size = Math.abs(step);
      if (size < resolution && size > 0) resolution = size;
      travel += size;
      pace += (size - pace) / PACE_STEPS;
      changes++;
      level = value;
      entry = step;
      since = first + at;
      length = 1;
    }
    [this.level, this.entry, this.since, this.length, this.resolution] = [level, entry, since, length, resolution];
    this.pace = pace;
    this.travel += travel;
    this.changes += changes;
  }

  end(end: number): void {
    if (this.length > 0)
      this.note(
        { start: this.since, end, level: this.level, entry: this.entry, exit: 0, pace: this.pace },
        this.length,
      );
  }

  private note(hold: Hold, length: number): void {
    this.high.add(hold.level, hold.start, length);
    this.low.add(-hold.level, hold.start, length);
    if (length > 1) this.repeated++;
    if (length < margins.shortestFreeze) return;
    const step = Math.max(hold.pace * PACE_WEIGHT, Math.abs(hold.entry), Math.abs(hold.exit));
    this.gentlest = Math.min(this.gentlest, step);
    if (step > margins.abruptStep * this.resolution && this.holds.length < MOST_KEPT) this.holds.push(hold);
  }

  private lookForSpike(values: Float64Array, at: number, first: number): void {
    const spike = this.spikes.length < MOST_KEPT ? spikeAt(values, at) : undefined;
    if (spike) this.spikes.push({ ...spike, start: first + spike.start, end: first + spike.end });
  }
}

export function surveyOf(samples: Samples, sketch: Sketch): Survey {
  const walk = new Walk();
  const column = new Float64Array(sketch.rows.length).fill(NaN);
  const room = samples.length > BLOCK_LENGTH ? roomFor(BLOCK_LENGTH + 2 * SPIKE_REACH) : undefined;
  let [valid, row, sharp, next] = [0, 0, 0, 0];
  // One block serves several short parts, so that no chunk on the disk is read for each of them.
  let [first, until] = [0, 0];
  let values: Float64Array;
  const partExtremes = sketch.parts.map((part): [number, number] => {
    let [low, high] = [Infinity, -Infinity];
    for (const end = Math.min(samples.length, samplesIn(sketch, part).end); next < end;) {
      if (next === until) {
        [first, until] = [Math.max(0, next - SPIKE_REACH), next + BLOCK_LENGTH];
        values = samples.read(first, until + SPIKE_REACH - first, room);
      }
      const [from, count] = [next - first, Math.min(until, end) - next];
      const { min, max, missing } = summarise(values.subarray(from, from + count));
      [low, high, valid] = [Math.min(low, min), Math.max(high, max), valid + count - missing];
      sharp = Math.max(sharp, margins.notableChange * (max - min));
      inParts(count, (start, stop) => walk.through(values, from + start, from + stop, first, sharp));
      for (next += count; sketch.rows[row]! < next; row++) column[row] = values[sketch.rows[row]! - first]!;
    }
    return [low, high];
  });
  walk.end(samples.length);
  const { changes, repeated, resolution, travel, high, low, holds, gentlest, spikes } = walk;
  const meanStep = travel / Math.max(1, changes - 1);
  return {
    valid,
    changes,
    repeated,
    resolution,
    meanStep,
    high,
    low,
    holds,
    hasGentleHolds: gentlest <= margins.abruptStep * resolution,
    spikes,
    column,
    partExtremes,
  };
}
