import { sampleKernels } from '#app/numeric/sample-kernels.ts';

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
    const shared = sampleKernels();
    shared.tally.fill(0);
    shared.eachPart(block, 2, (start, end) => shared.kernels.addSteps(start, end, shared.tallyAt));
    const [steps = 0, bends = 0, count = 0, reversals = 0] = shared.tally;
    this.steps += steps;
    this.bends += bends;
    this.count += count;
    this.reversals += reversals;
    if (steps > 0) this.raisePeaks(block, angleOf(steps, bends));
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

  private raisePeaks(block: Float64Array, angle: number): void {
    const shared = sampleKernels();
    // No sine rises further above a sample than this many times its bend there.
    const reach = (MARGIN * (1 / Math.cos(angle / 2) - 1)) / (2 - 2 * Math.cos(angle));
    shared.eachPart(block, 2, (start, end, first) => {
      const next = (from: number): number => shared.kernels.findBeyond(from, end, reach, this.low, this.high);
      for (let at = next(start); at < end; at = next(at + block.BYTES_PER_ELEMENT)) {
        const index = first + (at - start) / block.BYTES_PER_ELEMENT;
        this.raisePeak(block[index]!, block[index + 1]!, block[index + 2]!, reach, angle);
      }
    });
  }

  private raisePeak(before: number, value: number, after: number, reach: number, angle: number): void {
    if (value + reach * (2 * value - before - after) > this.high && value >= before && value >= after)
      this.high = Math.max(this.high, value + MARGIN * riseAbove(before, value, after, angle));
    else this.low = Math.min(this.low, value - MARGIN * riseAbove(-before, -value, -after, angle));
  }
}

function angleOf(steps: number, bends: number): number {
  return Math.max(1e-3, Math.min(FASTEST, 2 * Math.asin(Math.min(1, Math.sqrt(bends / steps) / 2))));
}
