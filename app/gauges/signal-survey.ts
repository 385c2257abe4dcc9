/** How a signal behaves at its greatest value. The least value is surveyed as the greatest of the negated signal. */
export class Extreme {
  value = -Infinity;
  count = 0;
  /** How often the signal comes to the value, and to the next. */
  visits = 0;
  nextVisits = 0;
  /** The longest stretch held at the value, and the largest step into a held stretch. */
  longestHold = 0;
  steepestEntry = 0;
  /** The level next below it. */
  nextValue = -Infinity;
  nextCount = 0;

  add(value: number, length: number, entry: number): void {
    if (isAbove(value, this.value)) {
      [this.nextValue, this.nextCount, this.nextVisits] = [this.value, this.count, this.visits];
      this.value = value;
      this.count = this.visits = this.longestHold = this.steepestEntry = 0;
    }
    if (isAbove(this.value, value)) {
      if (isAbove(value, this.nextValue)) [this.nextValue, this.nextCount, this.nextVisits] = [value, 0, 0];
      if (isAbove(this.nextValue, value)) return;
      this.nextCount += length;
      this.nextVisits++;
      return;
    }
    this.count += length;
    this.visits++;
    // A value held from the first sample has no step into it: that is a signal at rest.
    if (length < SHORTEST_HOLD || entry === 0) return;
    this.longestHold = Math.max(this.longestHold, length);
    this.steepestEntry = Math.max(this.steepestEntry, entry);
  }
}

const SHORTEST_HOLD = 3;
/** Pa. Levels closer than this differ only by rounding. */
const SAME_LEVEL = 0.01;
const isAbove = (level: number, other: number): boolean => level > other + SAME_LEVEL;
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
  /** The longest hold after the first, the step into it, the number of valid samples before it, and that of all samples up to its end. */
  longest = { length: 0, entry: 0, start: 0, end: 0, value: NaN };
  readonly spikeHeights: number[] = [];
  private value = NaN;
  private length = 0;
  private entry = 0;
  private recentStep = 0;
  private bend = 0;
  private position = 0;

  add(block: Float64Array): void {
    for (let index = 0; index < block.length; index++) {
      const sample = block[index]!;
      if (sample === this.value) this.length++;
      else if (!Number.isNaN(sample)) this.moveTo(sample, this.position + index);
    }
    this.position += block.length;
  }

  /** Closes the last hold. Call it once, after the last block. */
  finish(): this {
    this.moveTo(NaN, this.position);
    return this;
  }

  private moveTo(next: number, at: number): void {
    const { value, length, entry } = this;
    const exit = length === 0 ? 0 : next - value;
    if (length > 0) {
      const step = Math.abs(entry);
      if (value >= this.high.nextValue - SAME_LEVEL) this.high.add(value, length, step);
      if (-value >= this.low.nextValue - SAME_LEVEL) this.low.add(-value, length, step);
      if (step > 0 && step < this.resolution) this.resolution = step;
      this.noteBend(length === 1 ? exit - entry : NaN, step);
      if (step > 0 && length > this.longest.length)
        this.longest = { length, entry: step, start: this.valid, end: at, value };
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
