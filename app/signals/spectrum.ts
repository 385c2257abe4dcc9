import FFT from 'fft.js';
import { bridgeGaps } from './gaps.ts';

const SHORTEST_SEGMENT = 16;
const LONGEST_SEGMENT = 2 ** 18;
const LONGEST_BRIDGED_GAP = 4;
/** A peak this small beside the signal's own size is rounding, as on a constant or a straight line. */
const ROUNDING = 1e-11;
/** A Hann window spreads a sine over this many lines on each side. */
const MAIN_LOBE = 2;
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
  /** One-sided power spectral density, in the signal's unit squared for each Hz. */
  density: Float64Array;
  segments: number;
  /** Null when nothing oscillates. */
  peak: SpectrumPeak | null;
}

export interface Segments {
  /** A power of two. */
  length: number;
  /** Samples from the start of one to the start of the next. */
  hop: number;
}

/** A quarter of the record, but from 8 to 32 s, rounded down. Segments overlap by half or more, to reach its end. */
export function segmentsFor(samples: number, sampleRate: number): Segments {
  const wanted = Math.max(1024, 8 * sampleRate, Math.min(samples / 4, 32 * sampleRate));
  const length = 2 ** Math.floor(Math.log2(Math.max(SHORTEST_SEGMENT, Math.min(wanted, samples, LONGEST_SEGMENT))));
  const rest = samples - length;
  return { length, hop: rest > 0 ? Math.floor(rest / Math.ceil(rest / (length / 2))) : length };
}

/** The least-squares line through the valid samples, against their distance from the middle. */
function trendOf(values: Float64Array): { level: number; slope: number; count: number } {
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

/** Takes out the trend and applies the window, in place. Returns the squared window's sum over the valid samples. */
function taper(values: Float64Array, window: Float64Array, level: number, slope: number): number {
  const middle = (values.length - 1) / 2;
  let weight = 0;
  for (let index = 0; index < values.length; index++) {
    const tapered = (values[index]! - level - slope * (index - middle)) * window[index]!;
    if (Number.isNaN(tapered)) {
      values[index] = 0;
    } else {
      values[index] = tapered;
      weight += window[index]! * window[index]!;
    }
  }
  return weight;
}

function addPower(power: Float64Array, transformed: Float64Array): void {
  for (let line = 0; line < power.length; line++) {
    const real = transformed[2 * line]!;
    const imaginary = transformed[2 * line + 1]!;
    power[line]! += real * real + imaginary * imaginary;
  }
}

/** The highest line above both of its neighbours, placed between lines by Grandke's formula for the Hann window. */
function findPeak(density: Float64Array, resolution: number): SpectrumPeak | null {
  let best = 0;
  for (let line = MAIN_LOBE; line < density.length - 1; line++) {
    const isPeak = density[line]! > density[line - 1]! && density[line]! >= density[line + 1]!;
    if (isPeak && (best === 0 || density[line]! > density[best]!)) best = line;
  }
  if (best === 0 || density[best]! < SWAMPED * Math.max(density[0]!, density[1]!)) return null;
  const side = density[best + 1]! > density[best - 1]! ? 1 : -1;
  const ratio = Math.sqrt(density[best + side]! / density[best]!);
  const offset = side * Math.max(0, (2 * ratio - 1) / (ratio + 1));
  const lobe = density.subarray(best - MAIN_LOBE, best + MAIN_LOBE + 1).reduce((sum, value) => sum + value);
  return { frequency: (best + offset) * resolution, amplitude: Math.sqrt(2 * lobe * resolution) };
}

/** Welch's method with a Hann window and a line taken out of each segment. Missing samples carry no weight. */
export class SpectrumAccumulator {
  private readonly sampleRate: number;
  private readonly hop: number;
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly pending: Float64Array;
  private readonly segment: Float64Array;
  private readonly transformed: Float64Array;
  private readonly power: Float64Array;
  private filled = 0;
  private segments = 0;
  private weight = 0;
  private size = 0;

  constructor(sampleRate: number, { length, hop }: Segments) {
    this.sampleRate = sampleRate;
    this.hop = hop;
    this.fft = new FFT(length);
    this.window = Float64Array.from({ length }, (_, index) => Math.sin((Math.PI * index) / length) ** 2);
    this.pending = new Float64Array(length);
    this.segment = new Float64Array(length);
    this.transformed = new Float64Array(2 * length);
    this.power = new Float64Array(length / 2 + 1);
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
    if (this.segments === 0) return null;
    const resolution = this.sampleRate / this.window.length;
    const sides = (line: number): number => (line === 0 || line === this.power.length - 1 ? 1 : 2);
    const density = this.power.map((power, line) => (sides(line) * power) / (this.sampleRate * this.weight));
    const peak = findPeak(density, resolution);
    const real = peak && peak.amplitude > ROUNDING * this.size;
    return { resolution, density, segments: this.segments, peak: real ? peak : null };
  }

  private addSegment(): void {
    const { segment, window, transformed } = this;
    segment.set(this.pending);
    bridgeGaps(segment, LONGEST_BRIDGED_GAP);
    const { level, slope, count } = trendOf(segment);
    if (count < SHORTEST_SEGMENT) return;
    this.size = Math.max(this.size, Math.abs(level) + Math.abs(slope * count));
    this.weight += taper(segment, window, level, slope);
    this.fft.realTransform(transformed, segment);
    addPower(this.power, transformed);
    this.segments++;
  }
}
