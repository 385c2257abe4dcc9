import { type Swing, swingOf } from './swing.ts';

/** A cycle that lacks more of a channel's samples than this may lack its peak too. */
export const MOST_MISSING_SHARE = 0.05;
/** The path of a cycle has a row each time that the first channel has moved by this share of the gate. */
const PATH_STEP = 1 / 8;
/** A longer path is that of noise in a pause, and gives no loop. */
const LONGEST_PATH = 4096;

/** A rise of the first channel, from a valley to a peak. It holds only until the next one is found. */
export interface RigCycle {
  /** The extremes of each channel: NaN where too many of its samples are missing. */
  readonly peaks: Float64Array;
  readonly valleys: Float64Array;
  /** Of the first channel, whatever is missing. */
  range: number;
  /** Differs between two cycles whose samples do. */
  signature: number;
  /** How another channel went with the first, from the peak before. Undefined unless the two peaks are alike. */
  swingOf(channel: number): Swing | undefined;
}

/** Where the first channel is in its cycle, and what each has done so far in it. */
export interface Phase {
  isRising: boolean;
  extreme: number;
  valley: number;
  samples: number;
  channels: { peak: number; valley: number; missing: number; path: Float64Array }[];
}

/** `end`: the index, in the stretch that is being added, of the first sample after the cycle. */
type CycleListener = (cycle: RigCycle, end: number) => void;

/** Splits channels of one rate into cycles. One ends when the first channel has risen by `gate` and fallen by it. */
export class RigCycleSplitter {
  /** The listener may change it. */
  gate: number;

  private readonly onCycle: CycleListener;
  private readonly cycle: RigCycle;
  private readonly missing: Float64Array;
  private readonly path: Float64Array[];
  private pathLength = 0;
  private samples = 0;
  private valley = NaN;
  private isRising = false;
  private extreme = Infinity;

  constructor(channels: number, gate: number, onCycle: CycleListener, phase?: Phase) {
    [this.gate, this.onCycle] = [gate, onCycle];
    this.missing = new Float64Array(channels);
    this.path = Array.from({ length: channels }, () => new Float64Array(LONGEST_PATH));
    this.cycle = {
      peaks: new Float64Array(channels).fill(-Infinity),
      valleys: new Float64Array(channels).fill(Infinity),
      range: 0,
      signature: 0,
      swingOf: (channel) => swingOf(this.cycle, channel, this.path, this.pathLength % LONGEST_PATH),
    };
    if (phase) this.goOnFrom(phase);
  }

  get phase(): Phase {
    const { isRising, extreme, valley, samples, cycle, missing } = this;
    const channels = this.path.map((path, index) => ({
      peak: cycle.peaks[index]!,
      valley: cycle.valleys[index]!,
      missing: missing[index]!,
      path: path.slice(0, this.pathLength),
    }));
    return { isRising, extreme, valley, samples, channels };
  }

  /** The same stretch of each channel. Any further columns are passed over. */
  add(columns: readonly Float64Array[]): void {
    const lead = columns[0]!;
    let { isRising, extreme } = this;
    let [start, gate, traced] = [0, this.gate, this.path[0]![this.pathLength - 1] ?? Infinity];
    for (let index = 0; index < lead.length; index++) {
      const sample = lead[index]!;
      const advance = isRising ? sample - extreme : extreme - sample;
      if (advance > 0) extreme = sample;
      else if (advance <= -gate) {
        if (isRising) {
          this.measure(columns, start, index);
          this.endCycle(extreme, index);
          [start, gate, traced] = [index, this.gate, Infinity];
        } else this.valley = extreme;
        isRising = !isRising;
        extreme = sample;
      }
      if (Math.abs(sample - traced) >= PATH_STEP * gate) traced = this.trace(columns, index);
    }
    this.measure(columns, start, lead.length);
    [this.isRising, this.extreme] = [isRising, extreme];
  }

  private goOnFrom({ channels, ...lead }: Phase): void {
    Object.assign(this, lead, { pathLength: channels[0]!.path.length });
    this.path.forEach((column, index) => {
      const { peak = NaN, valley = NaN, missing = 0, path = [] } = channels[index] ?? {};
      [this.cycle.peaks[index], this.cycle.valleys[index], this.missing[index]] = [peak, valley, missing];
      column.set(path);
    });
  }

  private trace(columns: readonly Float64Array[], index: number): number {
    const { path, pathLength } = this;
    const row = Math.min(pathLength, LONGEST_PATH - 1);
    for (let channel = 0; channel < path.length; channel++) path[channel]![row] = columns[channel]![index]!;
    this.pathLength = row + 1;
    return columns[0]![index]!;
  }

  private measure(columns: readonly Float64Array[], start: number, end: number): void {
    const { peaks, valleys } = this.cycle;
    for (let channel = 0; channel < peaks.length; channel++) {
      const values = columns[channel]!;
      let [peak, valley, missing, signature] = [peaks[channel]!, valleys[channel]!, 0, 0];
      for (let index = start; index < end; index++) {
        const sample = values[index]!;
        if (sample > peak) peak = sample;
        if (sample < valley) valley = sample;
        if (Number.isNaN(sample)) missing++;
        else signature += sample * (this.samples + index - start + Math.SQRT2);
      }
      [peaks[channel], valleys[channel]] = [peak, valley];
      this.missing[channel]! += missing;
      this.cycle.signature += signature;
    }
    this.samples += end - start;
  }

  private endCycle(peak: number, end: number): void {
    const { cycle, path, pathLength, missing } = this;
    const { peaks, valleys } = cycle;
    // The first samples are the end of the cycle before, which may have been a higher one.
    peaks[0] = peak;
    cycle.range = peak - this.valley || 0;
    for (let channel = 0; channel < peaks.length; channel++)
      if (missing[channel]! > MOST_MISSING_SHARE * this.samples) peaks[channel] = valleys[channel] = NaN;
    this.onCycle(cycle, end);
    let top = Math.max(0, pathLength - 1);
    for (let row = top; row >= 0 && peak - path[0]![row]! < this.gate; row--)
      if (path[0]![row]! > path[0]![top]!) top = row;
    for (const column of path) column.copyWithin(0, top, pathLength);
    peaks.fill(-Infinity);
    valleys.fill(Infinity);
    missing.fill(0);
    [this.pathLength, this.samples, cycle.signature] = [pathLength - top, 0, 0];
  }
}
