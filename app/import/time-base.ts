/** What the times of a channel's samples amount to. */
export interface TimeBase {
  /** Hz: the typical rate if time is uneven, and null if it never advances. */
  rate: number | null;
  isEven: boolean;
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

/** The number with the fewest digits within a relative error of `value`. */
function roundest(value: number, error: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= value * error) return rounded;
  }
  return Number(value.toPrecision(10));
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
    const { steps, regular, reversals, firstReversal, resolution } = this;
    const isEven = reversals === 0 && this.leastSlope <= this.mostSlope;
    const [count, span] = isEven ? this.evenStretch() : [regular.count, regular.sum];
    // The rounding of the first and last times leaves this much doubt about the rate.
    const rounding = isEven && this.coarse ? 1 / count : (regular.most - regular.least) / span;
    const doubt = Math.min(0.01, Math.max(1e-9, rounding));
    const rate = span > 0 && Number.isFinite(count / span) ? roundest(count / span, doubt) : null;
    const gaps = isEven ? 0 : steps - regular.count - reversals;
    return { rate, isEven, reversals, firstReversal, gaps, steps, span: this.previous - this.origin, resolution };
  }

  private evenStretch(): [steps: number, seconds: number] {
    const { coarse, previous } = this;
    if (!coarse || coarse.lastStep === coarse.firstStep) return [this.steps, previous - this.origin];
    return [coarse.lastStep - coarse.firstStep, previous - coarse.firstTime];
  }

  private begin(times: readonly number[]): void {
    this.first = undefined;
    const steps = times.slice(1).map((time, index) => time - times[index]!);
    const forward = steps.filter((step) => step > 0).sort((a, b) => a - b);
    const usual = forward[(forward.length - 1) >> 1] ?? Infinity;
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

  private follow(times: Float64Array): void {
    const { origin, tolerance, longestRegular, regular, coarse } = this;
    let { previous, steps, leastSlope, mostSlope } = this;
    for (let index = 0; index < times.length; index++) {
      const time = times[index]!;
      const step = time - previous;
      previous = time;
      steps++;
      leastSlope = Math.max(leastSlope, (time - origin - tolerance) / steps);
      mostSlope = Math.min(mostSlope, (time - origin + tolerance) / steps);
      if (coarse && step > 0) coarse.lastStep = steps;
      // A time that is no number breaks the order too.
      if (!(step >= 0)) {
        if (this.reversals++ === 0) this.firstReversal = steps + 1;
      } else if (step <= longestRegular) {
        regular.count++;
        regular.sum += step;
        if (step < regular.least) regular.least = step;
        if (step > regular.most) regular.most = step;
      }
    }
    Object.assign(this, { previous, steps, leastSlope, mostSlope });
  }
}
