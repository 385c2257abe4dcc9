import { inParts } from '#app/numeric/in-parts.ts';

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

  add(block: Float64Array): void {
    inParts(block.length, (start, end) => {
      for (
        let index = this.passOrdinary(block, start, end);
        index < end;
        index = this.passOrdinary(block, index + 1, end)
      )
        this.take(block[index]!, this.position + index);
    });
    this.position += block.length;
  }

  /** Closes the last hold, by a step that ends nowhere. Call it once, after the last block. */
  finish(): this {
    this.add(Float64Array.of(this.value === Infinity ? -Infinity : Infinity));
    return this;
  }

  /** One sample, whatever it is. */
  private take(next: number, position: number): void {
    const { value, length, entry } = this;
    if (next === value) this.length++;
    if (next === value || Number.isNaN(next)) return;
    const exit = length === 0 ? 0 : next - value;
    if (length > 0) {
      const step = Math.abs(entry);
      if (value >= this.high.nextValue - SAME_LEVEL) this.high.add(value, length, step);
      if (value <= SAME_LEVEL - this.low.nextValue) this.low.add(-value, length, step);
      if (step < this.resolution && step > 0) this.resolution = step;
      // A smooth curve has no small steps once its peaks are cut off, but its bend changes by little. A ramp has no bend.
      const change = length === 1 ? Math.abs(exit - entry - this.bend) : NaN;
      this.bend = length === 1 ? exit - entry : NaN;
      if (change < this.resolution && change > ROUNDING * step && change < Math.abs(this.bend) / 2)
        this.resolution = change;
      if (length > this.longest.length && step > 0)
        this.longest = { length, entry: step, start: this.valid, end: position, value };
      if (step > SPIKE_FACTOR * this.recentStep && length === 1 && entry * exit < 0 && this.holds > RECENT_STEPS)
        this.noteSpike(step, Math.abs(exit));
      this.holds++;
      this.valid += length;
      this.recentStep += (step - this.recentStep) / RECENT_STEPS;
    }
    this.value = next;
    this.length = 1;
    this.entry = exit;
  }

  /** The hot loop: the samples of which `take` would note nothing, as it does of nearly all. Returns where they end. */
  private passOrdinary(block: Float64Array, start: number, end: number): number {
    if (this.length !== 1 || this.longest.length === 0) return start;
    const ceiling = this.high.nextValue - SAME_LEVEL;
    const floor = SAME_LEVEL - this.low.nextValue;
    const resolution = +this.resolution;
    let value = +this.value;
    let entry = +this.entry;
    let bend = +this.bend;
    let recentStep = +this.recentStep;
    let index = start;
    for (; index < end; index++) {
      const next = block[index]!;
      const exit = next - value;
      const step = Math.abs(entry);
      if (!(Math.abs(exit) > 0 && value < ceiling && value > floor)) break;
      if (step < resolution || Math.abs(exit - entry - bend) < resolution || step > SPIKE_FACTOR * recentStep) break;
      bend = exit - entry;
      recentStep += (step - recentStep) / RECENT_STEPS;
      value = next;
      entry = exit;
    }
    this.value = value;
    this.entry = entry;
    this.bend = bend;
    this.recentStep = recentStep;
    this.holds += index - start;
    this.valid += index - start;
    return index;
  }

  private noteSpike(rise: number, fall: number): void {
    const comesBack = Math.abs(rise - fall) < rise / 3;
    if (comesBack && this.spikeHeights.length < MOST_SPIKES) this.spikeHeights.push(rise);
  }
}
