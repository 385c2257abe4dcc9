import { Envelope } from './envelope.ts';
import { ownOf, type Row } from './row.ts';

type Timed = Pick<Row, 'arrival' | 'position' | 'time'>;

/** Keeps times strictly increasing when several readings arrive at once. */
export const LEAST_STEP = 1e-6;
/** How long a serial adapter may hold bytes back. */
const LATENCY = 0.02;
/** Seconds over which the least delay is taken, and over which it is then made up. */
const [WINDOW, CATCH_UP] = [2, 40];
/** No oscillator is further off than this share. Beyond it, the rate or the unit of time is wrong. */
export const MOST_PACE_ERROR = 0.02;
const MOST_DRIFT = 1;

/**
 * Puts one instrument's readings on the computer's clock. With a time base of its own, the instrument sets the spacing,
 * at the pace that its oscillator is found to have. Without, the readings of a batch are spread evenly up to their arrival.
 */
export class SampleClock {
  /** Seconds by which the instrument's time is behind the computer's, once that is more than can be followed. */
  disagreement: number | undefined;
  private last: { time: number; position: number };
  private stretchStart: { time: number; position: number } | undefined;
  private line: { own: number; shared: number; scale: number } | undefined;
  private envelope: Envelope | undefined;
  private nominal: number | undefined;
  private leastDelay = Infinity;

  constructor(start: number) {
    this.last = { time: start, position: 0 };
  }

  /** After a gap, the readings to come bear no relation to those before. */
  restart(): void {
    this.line = this.stretchStart = undefined;
    this.envelope?.restart();
  }

  /** `nominal`: seconds for one unit of the rows' own scale, if that is to be trusted. */
  stamp(batch: readonly Timed[], nominal: number | undefined): number[] {
    if (nominal !== this.nominal) {
      [this.nominal, this.envelope] = [nominal, new Envelope(nominal, WINDOW, 150)];
      this.restart();
    }
    const times = nominal === undefined ? this.spread(batch) : this.followInstrument(batch, nominal);
    let { time: last } = this.last;
    const increasing = times.map((time) => (last = Math.max(time, last + LEAST_STEP)));
    this.last = { time: last, position: batch.at(-1)!.position };
    return increasing;
  }

  private spread(batch: readonly Timed[]): number[] {
    const [first, newest] = [batch[0]!, batch.at(-1)!];
    const { stretchStart: start, last } = this;
    let step = (newest.arrival - last.time) / (start ? newest.position - last.position : batch.length);
    // After a pause of the instrument's own, the batch must not reach back into it.
    if (!start)
      step = Math.min(
        step,
        Math.max(newest.arrival - first.arrival, LATENCY) / Math.max(1, newest.position - first.position),
      );
    else if (last.position > start.position)
      step = Math.min(step, (2 * (last.time - start.time)) / (last.position - start.position));
    const times = batch.map(({ position }) => newest.arrival - (newest.position - position) * step);
    this.stretchStart ??= { time: times[0]!, position: first.position };
    return times;
  }

  private followInstrument(batch: readonly Timed[], nominal: number): number[] {
    const envelope = this.envelope!;
    if (!this.line) {
      const [own, scale] = [ownOf(batch[0]!), this.followedPace(nominal)];
      const shared = batch.reduce(
        (earliest, row) => Math.min(earliest, row.arrival - (ownOf(row) - own) * scale),
        Infinity,
      );
      this.line = { own, shared: Math.max(shared, this.last.time + LEAST_STEP), scale };
      this.leastDelay = Infinity;
    }
    return batch.map((row) => {
      const [own, line] = [ownOf(row), this.line!];
      const shared = line.shared + (own - line.own) * line.scale;
      if (envelope.add(own, row.arrival) && this.leastDelay < Infinity) this.steer(own, shared, nominal);
      this.leastDelay = Math.min(this.leastDelay, row.arrival - shared);
      return shared;
    });
  }

  private followedPace(nominal: number): number {
    const pace = this.envelope!.pace!;
    return Math.abs(pace / nominal - 1) <= MOST_PACE_ERROR ? pace : nominal;
  }

  private steer(own: number, shared: number, nominal: number): void {
    const delay = this.leastDelay;
    this.leastDelay = Infinity;
    if (Math.abs(delay) > MOST_DRIFT) this.disagreement = delay;
    const pace = this.followedPace(nominal);
    const isOtherPace = pace !== this.envelope!.pace;
    const excess =
      Math.abs(delay) > MOST_DRIFT || isOtherPace ? 0 : Math.sign(delay) * Math.max(0, Math.abs(delay) - LATENCY);
    this.line = { own, shared, scale: pace * (1 + excess / CATCH_UP) };
  }
}
