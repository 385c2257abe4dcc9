import { fitLine } from '#app/numeric/line-fit.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { PowerSum } from '#app/signals/power-sum.ts';

/** A stretch of a channel that is short enough to fit a curve to. Missing samples are left out. */
export interface Trace {
  /** Seconds from the start of the stretch. */
  times: number[];
  values: number[];
}

const POINTS_PER_CYCLE = 32;

/** How many samples to average into each point, so that a cycle keeps enough of them. */
export function strideFor(samplesPerCycle: number): number {
  return Math.max(1, Math.floor(samplesPerCycle / POINTS_PER_CYCLE));
}

/** Means of `stride` samples each. Such a mean changes neither the frequency nor the decay of a sine. */
export function readTrace(samples: Samples, start: number, end: number, stride: number, sampleRate: number): Trace {
  const trace: Trace = { times: [], values: [] };
  const blockLength = stride * Math.ceil(65_536 / stride);
  for (let from = start; from < end; from += blockLength) {
    const block = samples.read(from, Math.min(blockLength, end - from));
    for (let at = 0; at + stride <= block.length; at += stride) {
      let sum = 0;
      for (let index = at; index < at + stride; index++) sum += block[index]!;
      if (Number.isNaN(sum)) continue;
      trace.times.push((from - start + at + (stride - 1) / 2) / sampleRate);
      trace.values.push(sum / stride);
    }
  }
  return trace;
}

/** The share of a sine's amplitude that is left in means of `stride` samples. */
export function averagingGain(stride: number, samplesPerCycle: number): number {
  return Math.sin((Math.PI * stride) / samplesPerCycle) / (stride * Math.sin(Math.PI / samplesPerCycle));
}

/**
 * The period, in samples, of the highest peak in the spectrum that has at least one and a half cycles in the values.
 * There is no window, which would suppress the start of a decay.
 */
export function dominantPeriod(values: Float64Array): number | undefined {
  const valid = Array.from(values.keys()).filter((index) => !Number.isNaN(values[index]));
  const line = fitLine(
    valid,
    valid.map((index) => values[index]!),
  );
  if (!line || valid.length < 8) return undefined;
  const size = 2 ** Math.ceil(Math.log2(4 * values.length));
  const sum = new PowerSum(size, new Float64Array());
  const padded = sum.segment.fill(0);
  for (const index of valid) padded[index] = values[index]! - line.intercept - line.slope * index;
  sum.add();
  const power = sum.finish();
  let best: number | undefined;
  for (let at = Math.floor((1.5 * size) / values.length); at < size / 2; at++) {
    const isPeak = power[at]! > power[at - 1]! && power[at]! >= power[at + 1]!;
    if (isPeak && (best === undefined || power[at]! > power[best]!)) best = at;
  }
  return best && size / best;
}
