import { greatest } from 'd3-array';

/** What the times of a channel's samples amount to. */
export interface TimeBase {
  /** Hz: the typical rate if time is uneven, and null if it never advances. */
  rate: number | null;
  isEven: boolean;
  /** Hz: another rate that the record keeps for a while. */
  otherRate?: number | undefined;
  /** The first time. */
  start: number;
  /** Steps back in time, and the sample after the first of them, counted from 1. */
  reversals: number;
  firstReversal: number;
  /** Steps far longer than the usual one. */
  gaps: number;
  /** From the first time to the last, in steps and in seconds. */
  steps: number;
  span: number;
  /** The tick of a clock that is so coarse that its times repeat, and otherwise 0. */
  resolution: number;
}

const FIRST_TIMES = 4096;
/** Times within this share of a step from a straight line are even, and only rounded. */
const EVEN_WITHIN = 0.25;
const LONGEST_REGULAR = 1.75;
const LONGEST_ROUNDED = 2.25;
/** So many like steps in a row are a rate that is kept, and no jitter. It is another if it differs by this factor. */
const STEADY_STEPS = 16;
const OTHER_RATE = 1.3;

/** The number with the fewest digits within a relative error of `value`. */
function roundest(value: number, error: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= value * error) return rounded;
  }
  return Number(value.toPrecision(10));
}

const isPowerOfTen = (step: number): boolean => Math.abs(step / 10 ** Math.round(Math.log10(step)) - 1) < 1e-4;

/** Adds up the stretches in which the step stays the same, by its size. */
class SteadyStretches {
  private readonly bySize = new Map<number, { steps: number; seconds: number }>();
  private step = NaN;
  private steps = 0;
  private seconds = 0;

  push(step: number): void {
    if (!(Math.abs(step - this.step) <= EVEN_WITHIN * this.step)) this.begin(step);
    this.steps++;
    this.seconds += step;
  }

  /** If the rate changes: the one that lasts longest, and the next. */
  rates(): [number, number] | undefined {
    this.begin(NaN);
    const paces = [...this.bySize.values()].map(({ steps, seconds }) => ({
      seconds,
      rate: roundest(steps / seconds, EVEN_WITHIN / steps),
    }));
    const longest = greatest(paces, ({ seconds }) => seconds);
    const others = paces.filter(({ rate }) => Math.max(rate / longest!.rate, longest!.rate / rate) > OTHER_RATE);
    return others.length > 0 ? [longest!.rate, greatest(others, ({ seconds }) => seconds)!.rate] : undefined;
  }

  private begin(step: number): void {
    if (this.steps >= STEADY_STEPS && this.seconds > 0) {
      const size = Math.round(4 * Math.log2(this.seconds / this.steps));
      const { steps = 0, seconds = 0 } = this.bySize.get(size) ?? {};
      this.bySize.set(size, { steps: steps + this.steps, seconds: seconds + this.seconds });
    }
    this.step = step;
    this.steps = this.seconds = 0;
  }
}

/** Studies a stream of times in constant memory. The usual step is the median of the first few thousand. */
export class TimeStudy {
  private first: number[] | undefined = [];
  private origin = NaN;
  private previous = NaN;
  private steps = 0;
  private tolerance = 0;
  private resolution = 0;
  private longestRegular = 0;
  /** The slopes of the lines through the first time that pass within the tolerance of all later ones. */
  private leastSlope = 0;
  private mostSlope = Infinity;
  private readonly regular = { count: 0, sum: 0, least: Infinity, most: 0 };
  /** Stamps coarser than the step tell the time exactly only where they change. */
  private coarse: { firstStep: number; firstTime: number; lastStep: number } | undefined;
  /** Times with a fixed number of digits grow coarser: the last place where such a time changed, and when that truly was. */
  private rounded: { steps: number; time: number } | undefined;
  private usual = Infinity;
  private repeats = 0;
  private readonly stretches = new SteadyStretches();
  private reversals = 0;
  private firstReversal = 0;

  push(times: Float64Array): void {
    if (!this.first) return this.follow(times);
    const wanted = FIRST_TIMES - this.first.length;
    this.first.push(...times.subarray(0, wanted));
    if (times.length < wanted) return;
    this.begin(this.first);
    this.follow(times.subarray(wanted));
  }

  finish(): TimeBase {
    if (this.first) this.begin(this.first);
    const { steps, regular, reversals, firstReversal, resolution, origin, previous } = this;
    // The last time may repeat for half a tick, and that may be the next coarser one.
    if (this.repeats > 0) this.bound(previous, steps, this.rounded ? 6 * resolution : this.tolerance);
    const isEven = reversals === 0 && this.leastSlope <= this.mostSlope;
    // The rounding of the first and last times leaves some doubt about the rate.
    const ofSteps = (regular.most - regular.least) / regular.sum;
    const [count, span, rounding = ofSteps] = isEven ? this.evenStretch() : [regular.count, regular.sum];
    const doubt = Math.min(0.01, Math.max(1e-9, rounding));
    const meanRate = span > 0 && Number.isFinite(count / span) ? roundest(count / span, doubt) : null;
    const [rate = meanRate, otherRate] = (isEven || resolution ? undefined : this.stretches.rates()) ?? [];
    const gaps = isEven || otherRate ? 0 : steps - regular.count - reversals;
    const whole = { start: origin, steps, span: previous - origin, resolution };
    return { rate, otherRate, isEven, reversals, firstReversal, gaps, ...whole };
  }

  private evenStretch(): [steps: number, seconds: number, rounding?: number] {
    const { coarse, rounded, previous, origin, steps } = this;
    if (rounded) return [rounded.steps, rounded.time - origin, 1.5 / rounded.steps];
    if (!coarse) return [steps, previous - origin];
    const between = coarse.lastStep - coarse.firstStep;
    return between > 0 ? [between, previous - coarse.firstTime, 1 / between] : [steps, previous - origin, 1 / steps];
  }

  private begin(times: readonly number[]): void {
    this.first = undefined;
    const steps = times.slice(1).map((time, index) => time - times[index]!);
    const forward = steps.filter((step) => step > 0).sort((a, b) => a - b);
    const usual = (this.usual = forward[(forward.length - 1) >> 1] ?? Infinity);
    const doubled = forward.filter((step) => step > usual * LONGEST_REGULAR && step < usual * LONGEST_ROUNDED).length;
    // Stamps that often repeat, or steps that often double, are rounded to about the length of a step.
    const repeats = steps.filter((step) => step === 0).length;
    if (repeats > 1 && repeats * 100 > steps.length) this.resolution = usual * 1.001;
    this.tolerance = this.resolution || usual * EVEN_WITHIN;
    this.longestRegular = usual * (doubled > 2 && doubled * 10 > steps.length ? LONGEST_ROUNDED : LONGEST_REGULAR);
    const firstStep = steps.findIndex((step) => step > 0) + 1;
    if (repeats * 2 > steps.length) this.coarse = { firstStep, firstTime: times[firstStep]!, lastStep: firstStep };
    this.origin = this.previous = times[0] ?? NaN;
    this.follow(Float64Array.from(times.slice(1)));
  }

  private bound(time: number, steps: number, tolerance: number): void {
    const elapsed = time - this.origin;
    if (elapsed - tolerance > this.leastSlope * steps) this.leastSlope = (elapsed - tolerance) / steps;
    if (elapsed + tolerance < this.mostSlope * steps) this.mostSlope = (elapsed + tolerance) / steps;
  }

  /** After `1.00E+02` has stood for half a second, `1.01E+02` is no gap: the last digit is now worth a second. */
  private noteTick(time: number, step: number): void {
    const meanStep = (time - this.origin) / this.steps;
    if (step < 1.5 * this.usual || !isPowerOfTen(step) || step > LONGEST_ROUNDED * (this.repeats + 1) * meanStep)
      return;
    this.rounded = { steps: this.steps, time: time - step / 2 };
    this.resolution = Math.max(this.resolution, step * 1.001);
    this.tolerance = Math.max(this.tolerance, step / 2 + this.usual * EVEN_WITHIN);
    this.longestRegular = Math.max(this.longestRegular, this.resolution);
  }

  private follow(times: Float64Array): void {
    const { regular, coarse, stretches } = this;
    for (let index = 0; index < times.length; index++) {
      const time = times[index]!;
      const step = time - this.previous;
      const steps = ++this.steps;
      this.previous = time;
      stretches.push(step);
      if (step === 0) this.repeats++;
      else {
        if (this.repeats > 0) this.noteTick(time, step);
        this.repeats = 0;
        this.bound(time, steps, this.tolerance);
        if (coarse && step > 0) coarse.lastStep = steps;
      }
      // A time that is no number breaks the order too.
      if (!(step >= 0)) {
        if (this.reversals++ === 0) this.firstReversal = steps + 1;
      } else if (step <= this.longestRegular) {
        regular.count++;
        regular.sum += step;
        if (step < regular.least) regular.least = step;
        if (step > regular.most) regular.most = step;
      }
    }
  }
}
