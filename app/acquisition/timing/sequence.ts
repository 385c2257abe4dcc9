import { median } from 'd3-array';
import type { Reading } from '#app/acquisition/protocol.ts';

/** What a reading's counter or time field says of its place after the reading before. */
export interface Step {
  /** Readings lost in between. Undefined where neither field tells. */
  lost?: number | undefined;
  /** Seconds on the instrument's clock. */
  seconds?: number;
  restarted?: boolean;
}

const RECENT_STEPS = 32;
/** Seconds by which a time field may leap further than the computer's clock, and still be believed. */
const MOST_LEAP = 5;
/** Seconds at which clocks wrap round: 16, 31 and 32 bits of milliseconds or microseconds, and a day. */
const TIME_WRAPS = [65.536, 2 ** 31 / 1e6, 2 ** 32 / 1e6, 86_400, 2 ** 31 / 1e3, 2 ** 32 / 1e3];

const isRound = (count: number): boolean =>
  count >= 8 && (Number.isInteger(Math.log2(count)) || /^10+$/.test(String(count)));

/** Follows an instrument's counter and time field through losses, wraps, restarts and damaged digits. */
export class Sequence {
  private last: Pick<Reading, 'counter' | 'time'> = {};
  /** Where the counter last went back to its start. */
  private modulus: number | undefined;
  private readonly steps: number[] = [];

  /** Whether a reading follows plainly on the last. Any other is believed only when the next has been seen. */
  isPlain({ counter, time }: Reading): boolean {
    const { last } = this;
    if (counter !== undefined && last.counter !== undefined && counter !== last.counter + 1) return false;
    return time === undefined || last.time === undefined || (time >= last.time && !this.isLeap(time - last.time));
  }

  /** Whether `next` goes on from the last reading, and `odd` does not lie between them: a digit of it is wrong. */
  isDamaged(odd: Reading, next: Reading): boolean {
    return (['counter', 'time'] as const).some((field) => {
      const [before = NaN, value = NaN, after = NaN] = [this.last[field], odd[field], next[field]];
      return after > before && (value < before || value > after);
    });
  }

  /** `wait`: seconds between the arrivals of this reading and the last. `bad`: the bad frames between them. */
  advance({ counter, time }: Reading, wait: number, bad: number): Step {
    const { last } = this;
    this.last = { counter, time };
    const byTime = time === undefined || last.time === undefined ? {} : this.timeStep(last.time, time, wait);
    if (counter === undefined || last.counter === undefined) return byTime;
    const byCount = this.countStep(last.counter, counter, bad);
    return { ...byTime, lost: byCount.lost ?? byTime.lost, restarted: byTime.restarted || byCount.restarted };
  }

  private countStep(before: number, counter: number, bad: number): Step {
    if (counter >= before) return counter === before ? {} : { lost: counter - before - 1 };
    const tops = Array.from({ length: Math.min(bad, 100) + 1 }, (_, lost) => before + 1 + lost);
    const modulus = tops.find((top) => top === this.modulus || isRound(top));
    // A counter that has wrapped before, and has never been higher, has wrapped again during a loss.
    const known =
      modulus ??
      (this.modulus !== undefined && isRound(this.modulus) && before < this.modulus ? this.modulus : undefined);
    this.modulus = known ?? before + 1;
    // It may start again from 0 or from 1.
    if (modulus !== undefined && counter <= 1 + bad) return { lost: Math.min(bad, modulus - before - 1 + counter) };
    return known === undefined ? { restarted: true } : { lost: known - before - 1 + counter };
  }

  private timeStep(before: number, time: number, wait: number): Step {
    let seconds = time - before;
    if (seconds >= 0 && !this.isLeap(seconds) && seconds <= wait + MOST_LEAP + (this.steps.at(-1) ?? Infinity)) {
      if (this.steps.push(seconds) > RECENT_STEPS) this.steps.shift();
      return { seconds };
    }
    const usual = median(this.steps) || this.steps.reduce((sum, step) => sum + step, 0) / this.steps.length || wait;
    const wrap = seconds < 0 ? TIME_WRAPS.find((at) => seconds + at >= 0 && seconds + at <= wait + 2 * usual + 0.1) : 0;
    seconds += wrap ?? 0;
    if (wrap && !this.isLeap(seconds)) return { seconds };
    if (wrap === undefined || seconds > wait + MOST_LEAP) seconds = Math.max(wait, usual);
    // An instrument that has slowed down for good soon stops counting as one that loses readings.
    if (this.steps.push(Math.min(seconds, 2 * Math.max(...this.steps, usual))) > RECENT_STEPS) this.steps.shift();
    const lost = usual > 0 ? Math.round(seconds / usual) - 1 : 0;
    return wrap === undefined ? { seconds, lost, restarted: true } : { seconds, lost: Math.max(1, lost) };
  }

  /** Whether a step is longer than the recent ones and their scatter allow. */
  private isLeap(seconds: number): boolean {
    const { steps } = this;
    if (steps.length < 3 || seconds <= 1.5 * steps.at(-1)!) return false;
    const [shortest, longest] = [Math.min(...steps), Math.max(...steps)];
    return seconds > longest + Math.max(longest / 2, 4 * (longest - shortest), 0.002);
  }
}
