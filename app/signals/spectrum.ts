import { findRoot } from '#app/numeric/solve.ts';
import { bridgeGaps } from './gaps.ts';
import { PowerSum } from './power-sum.ts';

const SHORTEST_SEGMENT = 16;
const LONGEST_SEGMENT = 2 ** 18;
const LONGEST_BRIDGED_GAP = 4;
/** A peak this small beside the signal's own size is rounding, as on a constant or a straight line. */
const ROUNDING = 1e-11;
/** A Hann window spreads a sine over this many cycles to a segment on each side. */
const MAIN_LOBE = 2;
/** The noise bandwidth of a Hann window, in cycles to a segment. */
const HANN_BANDWIDTH = 1.5;
/** The mean square of a Hann window. */
const HANN_POWER = 3 / 8;
/** A peak below this share of the lowest lines is only noise on a motion too slow for a segment. */
const SWAMPED = 0.01;

export interface SpectrumPeak {
  /** Hz. */
  frequency: number;
  /** Of a steady sine with the peak's power. */
  amplitude: number;
}

export interface Spectrum {
  /** Hz between lines; line k is at k times this. */
  resolution: number;
  /** The window's noise bandwidth, Hz. */
  bandwidth: number;
  /** One-sided power spectral density, in the signal's unit squared for each Hz. */
  density: Float64Array;
  segments: number;
  /** Null when nothing oscillates. */
  peak: SpectrumPeak | null;
}

export interface Segments {
  /** Samples. The transform pads them with zeros to a power of two. */
  length: number;
  /** Samples from the start of one to the start of the next. */
  hop: number;
}

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** An eighth of the record, but from 8 to 16 s, rounded up. Segments overlap by half or more, to reach its end. */
export function segmentsFor(samples: number, sampleRate: number): Segments {
  const wanted = Math.max(1024, 8 * sampleRate, Math.min(samples / 8, 16 * sampleRate));
  const length = Math.max(SHORTEST_SEGMENT, Math.min(powerOfTwoFrom(wanted), samples, LONGEST_SEGMENT));
  const rest = samples - length;
  return { length, hop: rest > 0 ? Math.floor(rest / Math.ceil(rest / (length / 2))) : length };
}

interface Trend {
  level: number;
  slope: number;
  count: number;
}

/** The least-squares line through the valid samples, against their distance from the middle. */
function trendOf(values: Float64Array): Trend {
  const middle = (values.length - 1) / 2;
  let count = 0;
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumXY = 0;
  for (let index = 0; index < values.length; index++) {
    const y = values[index]!;
    if (Number.isNaN(y)) continue;
    const x = index - middle;
    count++;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumXY += x * y;
  }
  const slope = (count * sumXY - sumX * sumY) / (count * sumXX - sumX * sumX);
  return { level: (sumY - slope * sumX) / count, slope, count };
}

/** Takes out the trend and applies the window. A missing sample stays missing. */
function taper(target: Float64Array, values: Float64Array, window: Float64Array, { level, slope }: Trend): void {
  const first = level - (slope * (values.length - 1)) / 2;
  for (let index = 0; index < values.length; index++)
    target[index] = (values[index]! - first - slope * index) * window[index]!;
}

/** Makes the missing samples zero, and returns the sum of the squared window over them. */
function dropMissing(values: Float64Array, window: Float64Array): number {
  let weight = 0;
  for (let index = 0; index < window.length; index++) {
    if (!Number.isNaN(values[index])) continue;
    values[index] = 0;
    weight += window[index]! ** 2;
  }
  return weight;
}

let latestWindow = new Float64Array(0);

/** The gauges of a run all need the same one. */
function hannWindow(length: number): Float64Array {
  if (latestWindow.length !== length)
    latestWindow = new Float64Array(length).map((_, index) => Math.sin((Math.PI * index) / length) ** 2);
  return latestWindow;
}

/** What a Hann window passes of a sine that is off by so many cycles to a segment. */
function hannResponse(cycles: number): number {
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  return sinc(cycles) + (sinc(cycles - 1) + sinc(cycles + 1)) / 2;
}

/** Of those from `first` on that are above both of their neighbours. It is 0 if there is none. */
function highestLine(density: Float64Array, first: number): number {
  let best = 0;
  for (let line = first; line < density.length - 1; line++) {
    const isPeak = density[line]! > density[line - 1]! && density[line]! >= density[line + 1]!;
    if (isPeak && (best === 0 || density[line]! > density[best]!)) best = line;
  }
  return best;
}

/**
 * The highest line, placed between lines where the window's response gives their ratio.
 * `spacing` is the cycles to a segment between lines, which padding brings below 1.
 */
function findPeak(density: Float64Array, resolution: number, spacing: number): SpectrumPeak | null {
  const reach = Math.round(MAIN_LOBE / spacing);
  const best = highestLine(density, reach);
  if (best === 0 || density[best]! < SWAMPED * Math.max(...density.subarray(0, reach))) return null;
  const side = density[best + 1]! > density[best - 1]! ? 1 : -1;
  const ratio = Math.sqrt(density[best + side]! / density[best]!);
  const excess = (offset: number): number =>
    hannResponse((1 - offset) * spacing) - ratio * hannResponse(offset * spacing);
  const offset = excess(0) < 0 ? side * findRoot(excess, 0, 1) : 0;
  const lobe = density.subarray(best - reach, best + reach + 1).reduce((sum, value) => sum + value);
  return { frequency: (best + offset) * resolution, amplitude: Math.sqrt(2 * lobe * resolution) };
}

/** Welch's method with a Hann window and a line taken out of each segment. Missing samples carry no weight. */
export class SpectrumAccumulator {
  private readonly sampleRate: number;
  private readonly hop: number;
  private readonly window: Float64Array;
  private readonly pending: Float64Array;
  private readonly power: PowerSum;
  private filled = 0;
  private segments = 0;
  private weight = 0;
  private size = 0;

  constructor(sampleRate: number, { length, hop }: Segments) {
    this.sampleRate = sampleRate;
    this.hop = hop;
    this.window = hannWindow(length);
    this.power = new PowerSum(powerOfTwoFrom(length), this.window);
    this.pending = this.power.samples;
  }

  push(block: Float64Array): void {
    for (let taken = 0; taken < block.length;) {
      const part = block.subarray(taken, taken + this.pending.length - this.filled);
      this.pending.set(part, this.filled);
      this.filled += part.length;
      taken += part.length;
      if (this.filled < this.pending.length) return;
      this.addSegment();
      this.pending.copyWithin(0, this.hop);
      this.filled -= this.hop;
    }
  }

  /** Null when there were too few valid samples. */
  finish(): Spectrum | null {
    const [power, padded] = [this.power.finish(), powerOfTwoFrom(this.window.length)];
    if (this.segments === 0) return null;
    const resolution = this.sampleRate / padded;
    const bandwidth = (HANN_BANDWIDTH * this.sampleRate) / this.window.length;
    const sides = (line: number): number => (line === 0 || line === power.length - 1 ? 1 : 2);
    const density = power.map((sum, line) => (sides(line) * sum) / (this.sampleRate * this.weight));
    const peak = findPeak(density, resolution, this.window.length / padded);
    const real = peak && peak.amplitude > ROUNDING * this.size;
    return { resolution, bandwidth, density, segments: this.segments, peak: real ? peak : null };
  }

  private addSegment(): void {
    const { window, power } = this;
    let trend: Trend = { ...power.taper(), count: window.length };
    if (Number.isNaN(trend.level)) {
      const values = this.pending.slice();
      bridgeGaps(values, LONGEST_BRIDGED_GAP);
      taper(power.segment, values, window, (trend = trendOf(values)));
    }
    const { level, slope, count } = trend;
    if (count < SHORTEST_SEGMENT) return;
    this.size = Math.max(this.size, Math.abs(level) + Math.abs(slope * count));
    this.weight += HANN_POWER * window.length - (count < window.length ? dropMissing(power.segment, window) : 0);
    power.add();
    this.segments++;
  }
}
