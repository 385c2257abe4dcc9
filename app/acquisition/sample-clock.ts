/** A reading or the place of a lost one, with the time at which the computer got it. */
export interface Arrival {
  arrival: number;
  /** Seconds on the instrument's clock, from a time field or from its count and rate. */
  time?: number | undefined;
}

/** Keeps times strictly increasing when several readings arrive at once. */
const LEAST_STEP = 1e-6;
/** How long a serial adapter may hold bytes back. */
const LATENCY = 0.02;
/** Seconds over which the least delay is taken: a reading can arrive late, but never early. */
const WINDOW = 10;
/** Crystals differ by less than this share, and a correction no greater leaves frequencies true. */
const MOST_SLEW = 5e-4;
const MOST_DRIFT = 1;

/**
 * Puts one instrument's readings on the computer's clock. With a time base of its own, the instrument sets the spacing
 * and is slewed gently to stay in step. Without, the readings of a batch are spread evenly up to their arrival.
 */
export class SampleClock {
  /** Set once the instrument's time base and the computer's disagree by more than a crystal could. */
  disagreement: number | undefined;
  private last: number;
  private stretchStart: { time: number; rows: number } | undefined;
  private anchor: { own: number; shared: number; scale: number } | undefined;
  private previous = { own: 0, step: 0, arrival: 0 };
  private window = { end: 0, leastDelay: Infinity };

  constructor(start: number) {
    this.last = start;
  }

  /** After a gap, the readings to come bear no relation to those before. */
  restart(): void {
    this.anchor = this.stretchStart = undefined;
  }

  stamp(batch: readonly Arrival[]): number[] {
    const times = batch.every(({ time }) => time !== undefined) ? this.followInstrument(batch) : this.spread(batch);
    return times.map((time) => (this.last = Math.max(time, this.last + LEAST_STEP)));
  }

  private spread(batch: readonly Arrival[]): number[] {
    const { arrival } = batch.at(-1)!;
    const start = this.stretchStart;
    let step = (arrival - this.last) / batch.length;
    // After a pause of the instrument's own, the batch must not reach back into it.
    if (!start) step = Math.min(step, Math.max(arrival - batch[0]!.arrival, LATENCY) / Math.max(1, batch.length - 1));
    else if (start.rows > 1) step = Math.min(step, (2 * (this.last - start.time)) / (start.rows - 1));
    const times = batch.map((_, index) => arrival - (batch.length - 1 - index) * step);
    this.stretchStart = { time: start?.time ?? times[0]!, rows: (start?.rows ?? 0) + batch.length };
    return times;
  }

  private followInstrument(batch: readonly Arrival[]): number[] {
    const newest = batch.at(-1)!;
    let time = this.last;
    const times = batch.map(({ time: own = 0, arrival }) => {
      if (!this.anchor || this.hasJumped(own, arrival)) {
        const lead = Math.max(0, newest.time! - own);
        const shared = Math.max(time + LEAST_STEP, this.anchor ? arrival : newest.arrival - lead);
        this.anchor = { own, shared, scale: 1 };
        this.window = { end: arrival + WINDOW, leastDelay: Infinity };
        this.previous = { own, step: Infinity, arrival };
      } else this.previous = { own, step: own - this.previous.own, arrival };
      return (time = this.anchor.shared + (own - this.anchor.own) * this.anchor.scale);
    });
    this.discipline(newest, time);
    return times;
  }

  /** The instrument restarted, its time wrapped round, or a digit of it was damaged. */
  private hasJumped(own: number, arrival: number): boolean {
    const step = own - this.previous.own;
    const usual = this.previous.step === Infinity ? 0.5 : this.previous.step;
    return step < 0 || step > Math.max(10 * usual, arrival - this.previous.arrival + 2);
  }

  private discipline({ time: own = 0, arrival }: Arrival, shared: number): void {
    const delay = (this.window.leastDelay = Math.min(this.window.leastDelay, arrival - shared));
    if (arrival < this.window.end) return;
    this.window = { end: arrival + WINDOW, leastDelay: Infinity };
    if (Math.abs(delay) > MOST_DRIFT) this.disagreement = delay;
    const isCrystal = Math.abs(delay) > LATENCY && Math.abs(delay) <= MOST_DRIFT;
    const slew = isCrystal ? Math.max(-MOST_SLEW, Math.min(MOST_SLEW, delay / WINDOW)) : 0;
    this.anchor = { own, shared, scale: 1 + slew };
  }
}
