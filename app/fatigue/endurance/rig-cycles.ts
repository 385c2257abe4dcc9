import { sum } from 'd3-array';
import { RainflowCounter } from '#app/fatigue/rainflow.ts';
import type { Samples } from '#app/recordings/recording.ts';

const BLOCK_LENGTH = 65_536;
const MOST_PROBES = 16;

/** A cycle that lacks more of a channel's samples than this may lack its peak too. */
const MOST_MISSING_SHARE = 0.05;

/** The extremes of each channel in one cycle: NaN where too many of its samples are missing. */
export interface RigCycle {
  readonly peaks: Float64Array;
  readonly valleys: Float64Array;
}

/** `end`: the index, in the stretch that is being added, of the first sample after the cycle. */
type CycleListener = (cycle: RigCycle, end: number) => void;

/** A swing of this share of the typical range is a cycle: well above noise, and below what a cracked spring gives. */
export const GATE_SHARE = 0.25;

/**
 * The range at which the rig mostly runs: the median, weighted by range squared, of the rainflow cycles in blocks spread over
 * the record. Noise and a single ramp or spike carry too little weight to move it. Zero for a flat channel.
 */
export function typicalRange(samples: Samples): number {
  const ranges: number[] = [];
  const counter = new RainflowCounter(
    ({ length, from, to }) => {
      for (let index = 0; index < length; index++) ranges.push(Math.abs(to[index]! - from[index]!));
    },
    { residue: 'repeat' },
  );
  const stride = Math.max(BLOCK_LENGTH, Math.ceil(samples.length / MOST_PROBES));
  for (let start = 0; start < samples.length; start += stride) counter.add(samples.read(start, BLOCK_LENGTH));
  counter.finish();
  // The largest is left out: it is the ramp from rest to the preload, or a spike.
  const ascending = Float64Array.from(ranges)
    .sort()
    .subarray(0, Math.max(1, ranges.length - 1));
  let remaining = sum(ascending, (range) => range * range) / 2;
  return ascending.find((range) => (remaining -= range * range) <= 0) ?? 0;
}

/** Splits channels of one rate into cycles. One ends when the first channel has risen by `gate` and fallen by it. */
export class RigCycleSplitter {
  /** Samples of the first channel that were skipped. */
  missing = 0;
  /** A change holds from the next stretch that is added. */
  gate: number;

  private readonly onCycle: CycleListener;
  private readonly cycle: RigCycle;
  private readonly missingInCycle: Float64Array;
  private samplesInCycle = 0;
  private rising = false;
  private extreme = Infinity;

  constructor(channels: number, gate: number, onCycle: CycleListener) {
    this.gate = gate;
    this.onCycle = onCycle;
    this.cycle = {
      peaks: new Float64Array(channels).fill(-Infinity),
      valleys: new Float64Array(channels).fill(Infinity),
    };
    this.missingInCycle = new Float64Array(channels);
  }

  /** The same stretch of each channel. */
  add(blocks: readonly Float64Array[]): void {
    const lead = blocks[0]!;
    const { gate } = this;
    let { rising, extreme } = this;
    let start = 0;
    for (let index = 0; index < lead.length; index++) {
      const sample = lead[index]!;
      const advance = rising ? sample - extreme : extreme - sample;
      if (advance > 0) extreme = sample;
      else if (advance <= -gate) {
        if (rising) {
          this.measure(blocks, start, index);
          this.endCycle(index);
          start = index;
        }
        rising = !rising;
        extreme = sample;
      } else if (Number.isNaN(sample)) this.missing++;
    }
    this.measure(blocks, start, lead.length);
    this.rising = rising;
    this.extreme = extreme;
  }

  private measure(blocks: readonly Float64Array[], start: number, end: number): void {
    const { peaks, valleys } = this.cycle;
    blocks.forEach((block, channel) => {
      for (let index = start; index < end; index++) {
        const sample = block[index]!;
        if (sample > peaks[channel]!) peaks[channel] = sample;
        if (sample < valleys[channel]!) valleys[channel] = sample;
        if (Number.isNaN(sample)) this.missingInCycle[channel]!++;
      }
    });
    this.samplesInCycle += end - start;
  }

  private endCycle(end: number): void {
    const { peaks, valleys } = this.cycle;
    this.missingInCycle.forEach((missing, channel) => {
      if (missing > MOST_MISSING_SHARE * this.samplesInCycle) peaks[channel] = valleys[channel] = NaN;
    });
    this.onCycle(this.cycle, end);
    peaks.fill(-Infinity);
    valleys.fill(Infinity);
    this.missingInCycle.fill(0);
    this.samplesInCycle = 0;
  }
}
