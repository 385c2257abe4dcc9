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

  add(value: number, length: number, entry: number): this {
    if (isAbove(value, this.value)) {
      [this.nextValue, this.nextCount, this.nextVisits] = [this.value, this.count, this.visits];
      this.value = value;
      this.count = this.visits = this.longestHold = this.steepestEntry = 0;
    }
    if (isAbove(this.value, value)) {
      if (isAbove(value, this.nextValue)) [this.nextValue, this.nextCount, this.nextVisits] = [value, 0, 0];
      if (isAbove(this.nextValue, value)) return this;
      this.nextCount += length;
      this.nextVisits++;
      return this;
    }
    this.count += length;
    this.visits++;
    // A value held from the first sample has no step into it: that is a signal at rest.
    if (length < SHORTEST_HOLD || entry === 0) return this;
    this.longestHold = Math.max(this.longestHold, length);
    this.steepestEntry = Math.max(this.steepestEntry, entry);
    return this;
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

  /** The hot loop of the health check, so it works on local variables. */
  add(block: Float64Array): void {
    const { high, low, position } = this;
    let { value, length, entry, recentStep, bend, resolution, valid, holds } = this;
    let [ceiling, floor, longest] = [high.nextValue - SAME_LEVEL, SAME_LEVEL - low.nextValue, this.longest.length];
    for (let index = 0; index < block.length; index++) {
      const next = block[index]!;
      if (next === value) length++;
      if (next === value || Number.isNaN(next)) continue;
      const exit = length === 0 ? 0 : next - value;
      if (length > 0) {
        const step = Math.abs(entry);
        if (value >= ceiling) ceiling = high.add(value, length, step).nextValue - SAME_LEVEL;
        if (value <= floor) floor = SAME_LEVEL - low.add(-value, length, step).nextValue;
        if (step < resolution && step > 0) resolution = step;
        // A smooth curve has no small steps once its peaks are cut off, but its bend changes by little. A ramp has no bend.
        const change = length === 1 ? Math.abs(exit - entry - bend) : NaN;
        bend = length === 1 ? exit - entry : NaN;
        if (change < resolution && change > ROUNDING * step && change < Math.abs(bend) / 2) resolution = change;
        if (length > longest && step > 0) {
          this.longest = { length: (longest = length), entry: step, start: valid, end: position + index, value };
        }
        if (step > SPIKE_FACTOR * recentStep && length === 1 && entry * exit < 0 && holds > RECENT_STEPS)
          this.noteSpike(step, Math.abs(exit));
        holds++;
        valid += length;
        recentStep += (step - recentStep) / RECENT_STEPS;
      }
      value = next;
      length = 1;
      entry = exit;
    }
    Object.assign(this, {
      value,
      length,
      entry,
      recentStep,
      bend,
      resolution,
      valid,
      holds,
      position: position + block.length,
    });
  }

  /** Closes the last hold, by a step that ends nowhere. Call it once, after the last block. */
  finish(): this {
    this.add(Float64Array.of(this.value === Infinity ? -Infinity : Infinity));
    return this;
  }

  private noteSpike(rise: number, fall: number): void {
    const comesBack = Math.abs(rise - fall) < rise / 3;
    if (comesBack && this.spikeHeights.length < MOST_SPIKES) this.spikeHeights.push(rise);
  }
}
