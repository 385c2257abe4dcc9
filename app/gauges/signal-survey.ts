/** How a signal behaves at its greatest value. The least value is surveyed as the greatest of the negated signal. */
export class Extreme {
  value = -Infinity;
  count = 0;
  /** The longest stretch held at the value, and the largest step into a held stretch. */
  longestHold = 0;
  steepestEntry = 0;
  /** The level next below it. */
  nextValue = -Infinity;
  nextCount = 0;

  add(value: number, length: number, entry: number): void {
    if (value > this.value) {
      [this.nextValue, this.nextCount] = [this.value, this.count];
      this.value = value;
      this.count = this.longestHold = this.steepestEntry = 0;
    }
    if (value < this.value) {
      this.nextCount = (value === this.nextValue ? this.nextCount : 0) + length;
      this.nextValue = value;
      return;
    }
    this.count += length;
    // A value held from the first sample has no step into it: that is a signal at rest.
    if (length < SHORTEST_HOLD || entry === 0) return;
    this.longestHold = Math.max(this.longestHold, length);
    this.steepestEntry = Math.max(this.steepestEntry, entry);
  }
}

const SHORTEST_HOLD = 3;
/** A change below this share of a step is rounding. */
const ROUNDING = 1e-6;

/** A spike stands this many times the recent mean step clear of both its neighbours. */
const SPIKE_FACTOR = 12;
const RECENT_STEPS = 32;
const MOST_SPIKES = 10_000;

/**
 * What the health check needs to know of a signal, gathered in one pass over blocks of any size. The signal is taken as
 * a series of holds, each a stretch of equal samples, and missing samples are passed over.
 */
export class SignalSurvey {
  valid = 0;
  holds = 0;
  /** The smallest step between samples, or change in a curve's bend. It is the converter's resolution when the signal is quantised. */
  resolution = Infinity;
  readonly high = new Extreme();
  readonly low = new Extreme();
  /** The longest hold after the first, the step into it, and the number of valid samples before it. */
  longest = { length: 0, entry: 0, start: 0, value: NaN };
  readonly spikeHeights: number[] = [];
  private value = NaN;
  private length = 0;
  private entry = 0;
  private recentStep = 0;
  private bend = 0;

  add(block: Float64Array): void {
    for (let index = 0; index < block.length; index++) {
      const sample = block[index]!;
      if (sample === this.value) this.length++;
      else if (!Number.isNaN(sample)) this.moveTo(sample);
    }
  }

  /** Closes the last hold. Call it once, after the last block. */
  finish(): this {
    this.moveTo(NaN);
    return this;
  }

  private moveTo(next: number): void {
    const { value, length, entry } = this;
    const exit = length === 0 ? 0 : next - value;
    if (length > 0) {
      const step = Math.abs(entry);
      if (value >= this.high.nextValue) this.high.add(value, length, step);
      if (-value >= this.low.nextValue) this.low.add(-value, length, step);
      if (step > 0 && step < this.resolution) this.resolution = step;
      this.noteBend(length === 1 ? exit - entry : NaN, step);
      if (step > 0 && length > this.longest.length) this.longest = { length, entry: step, start: this.valid, value };
      if (length === 1 && step > SPIKE_FACTOR * this.recentStep && entry * exit < 0)
        this.noteSpike(step, Math.abs(exit));
      this.holds++;
      this.valid += length;
      this.recentStep += (step - this.recentStep) / RECENT_STEPS;
    }
    this.value = next;
    this.length = 1;
    this.entry = exit;
  }

  /** A smooth curve has no small steps once its peaks are cut off, but its bend changes by little. A ramp has no bend. */
  private noteBend(bend: number, step: number): void {
    const change = Math.abs(bend - this.bend);
    const isSmooth = change < Math.abs(bend) / 2;
    if (change < this.resolution && change > ROUNDING * step && isSmooth) this.resolution = change;
    this.bend = bend;
  }

  private noteSpike(rise: number, fall: number): void {
    const comesBack = Math.abs(rise - fall) < rise / 3;
    if (comesBack && this.holds > RECENT_STEPS && this.spikeHeights.length < MOST_SPIKES) this.spikeHeights.push(rise);
  }
}
