import { inParts } from '#app/numeric/in-parts.ts';

/** What a signal may have done between its samples. */
export interface Sampling {
  /** Of its fastest strong motion. Null for a signal too short to tell, or one that holds only peaks and valleys. */
  samplesPerCycle: number | null;
  /** The extremes of the sines through each peak and its two neighbours. */
  low: number;
  high: number;
  /** The amplitude that a typical cycle may lose: 1 − cos(π/n) of that of the fast motion. */
  missedAmplitude: number;
}

const FEWEST_SAMPLES = 32;
/** Radians a sample. Nearer to half the sample rate, three samples no longer fix a sine. */
const FASTEST = 2.5;
/** Covers motion that is not one sine. */
const MARGIN = 1.3;

/** How far the sine of `angle` radians a sample that passes through three samples rises above the middle one. */
function riseAbove(before: number, top: number, after: number, angle: number): number {
  const inPhase = (2 * top - before - after) / (2 - 2 * Math.cos(angle));
  return Math.hypot(inPhase, (after - before) / (2 * Math.sin(angle))) - inPhase;
}

/** For a sine, the second differences are 2 sin(π/n) times the first. Noise looks fast too, but has no amplitude to lose. */
export class SamplingStudy {
  private count = 0;
  private reversals = 0;
  private steps = 0;
  private bends = 0;
  private low = Infinity;
  private high = -Infinity;

  push(block: Float64Array): void {
    const sums = { steps: 0, bends: 0 };
    inParts(block.length, (start, end) => this.addSteps(block, Math.max(2, start), end, sums));
    this.steps += sums.steps;
    this.bends += sums.bends;
    if (!(sums.steps > 0)) return;
    const angle = angleOf(sums.steps, sums.bends);
    inParts(block.length - 1, (start, end) => this.raisePeaks(block, Math.max(1, start), end, angle));
  }

  finish(): Sampling {
    const { count, reversals, steps, bends, low, high } = this;
    if (count < FEWEST_SAMPLES || steps === 0 || reversals > 0.95 * count) {
      return { samplesPerCycle: null, low: Infinity, high: -Infinity, missedAmplitude: 0 };
    }
    const angle = angleOf(steps, bends);
    const amplitude = Math.sqrt((2 * steps) / count) / (2 * Math.sin(angle / 2));
    return {
      samplesPerCycle: (2 * Math.PI) / angle,
      low,
      high,
      missedAmplitude: amplitude * (1 - Math.cos(angle / 2)),
    };
  }

  private addSteps(block: Float64Array, start: number, end: number, sums: { steps: number; bends: number }): void {
    let count = 0;
    let reversals = 0;
    let steps = +sums.steps;
    let bends = +sums.bends;
    for (let index = start; index < end; index++) {
      const middle = block[(index - 1) | 0]!;
      const step = block[index]! - middle;
      const before = middle - block[(index - 2) | 0]!;
      if (Number.isNaN(step + before)) continue;
      count = (count + 1) | 0;
      reversals = (reversals + +(step * before < 0)) | 0;
      steps += step * step;
      bends += (step - before) * (step - before);
    }
    this.count += count;
    this.reversals += reversals;
    sums.steps = steps;
    sums.bends = bends;
  }

  private raisePeaks(block: Float64Array, start: number, end: number, angle: number): void {
    let low = +this.low;
    let high = +this.high;
    // No sine rises further above a sample than this many times its bend there.
    const reach = (MARGIN * (1 / Math.cos(angle / 2) - 1)) / (2 - 2 * Math.cos(angle));
    for (let index = start; index < end; index++) {
      const before = block[index - 1]!;
      const value = block[index]!;
      const after = block[index + 1]!;
      const furthest = value + reach * (2 * value - before - after);
      if (furthest > high && value >= before && value >= after) {
        high = Math.max(high, value + MARGIN * riseAbove(before, value, after, angle));
      } else if (furthest < low && value <= before && value <= after) {
        low = Math.min(low, value - MARGIN * riseAbove(-before, -value, -after, angle));
      }
    }
    this.low = low;
    this.high = high;
  }
}

function angleOf(steps: number, bends: number): number {
  return Math.max(1e-3, Math.min(FASTEST, 2 * Math.asin(Math.min(1, Math.sqrt(bends / steps) / 2))));
}
