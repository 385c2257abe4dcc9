import { between, type Block } from '#app/acquisition/block.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import { UserError } from '#app/errors/user-error.ts';
import { RateDropWatch } from '#app/fatigue/endurance/rate-drop.ts';
import { Trend } from '#app/fatigue/endurance/trend.ts';
import type { StopReason } from '#app/recordings/recording.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { CycleCounter, type CountedCycle } from './cycle-counter.ts';
import type { EndurancePlan, Limit } from './plan.ts';

/** Cycles over which the frequency and the present rate are taken. */
const RECENT_CYCLES = 10;

/** How a count stood at `time`, where a cycle ended: all that it takes to go on with it. */
export interface CountState {
  cycles: number;
  time: number;
  gate?: number | undefined;
  startingRate?: number | undefined;
}

export interface EnduranceStatus {
  cycles: number;
  /** Hz. Undefined while the rig is not cycling. */
  frequency: number | undefined;
  /** Seconds since a cycle last ended, once that is far longer than a cycle. */
  idle: number | undefined;
  /** As shares of the starting rate. Undefined without a load channel, and over the first cycles. */
  rate: { present: number; cycles: number[]; trend: number[] } | undefined;
}

export interface Stop {
  reason: StopReason;
  /** When it was met. */
  time: number;
  /** The recording takes the rows before this time. */
  end: number;
  text: string;
}

export function channelPlace(channels: readonly ZeroedChannel[], name: string): number {
  const place = channels.findIndex((channel) => channel.name === name);
  if (place >= 0) return place;
  throw new UserError(
    `There is no channel "${name}". Choose one of ${listedInQuotes(
      channels.map((each) => each.name),
      30,
    )}.`,
  );
}

/** Counts the cycles of an endurance test, follows its rate, and says when it is to stop. */
export class EnduranceWatch {
  stop: Stop | undefined;
  private readonly plan: EndurancePlan;
  private readonly counted: number[];
  private readonly counter: CycleCounter | undefined;
  private readonly limits: (Limit & { place: number; level: number; unit: string; isArmed: boolean })[];
  private rates: RateDropWatch;
  private trends = { cycles: new Trend(), rates: new Trend() };
  private recent: CountedCycle[] = [];
  private last: { cycles: number; time: number };
  /** The first cycle after a start or a break begins anywhere, so its ranges are not the rig's. */
  private isFirst = true;
  private now = 0;

  /** Throws a UserError if the plan names a channel that is not there. */
  constructor(plan: EndurancePlan, channels: readonly ZeroedChannel[], from: CountState = { cycles: 0, time: 0 }) {
    const { cycleChannel, loadChannel, cycleRange } = plan;
    this.plan = plan;
    const names = [...new Set([cycleChannel, loadChannel])].filter((name) => name !== undefined);
    this.counted = names.map((name) => channelPlace(channels, name));
    this.counter = cycleChannel === undefined ? undefined : new CycleCounter(names.length > 1, from, cycleRange);
    this.limits = plan.limits.map((limit) => {
      const place = channelPlace(channels, limit.channel);
      const { zero = 0, unit } = channels[place]!;
      return { ...limit, place, unit, level: limit.value + zero, isArmed: limit.side === 'above' };
    });
    this.rates = new RateDropWatch(plan.stopOnRateDrop ?? 1, from.startingRate);
    this.last = from;
  }

  /** The place of the channel on which cycles are counted. */
  get lead(): number | undefined {
    return this.counted[0];
  }

  /** Undefined when no cycles are counted. */
  get state(): CountState | undefined {
    const { cycles, time } = this.last;
    return this.counter && { cycles, time, gate: this.counter.gate, startingRate: this.rates.startingRate };
  }

  /** Counts stored rows of the counted channel, from the time of the state that it began with. */
  catchUp(times: Float64Array, lead: Float64Array): void {
    if (this.counter?.gate === undefined) return;
    const columns = this.counted.map((_, index) => (index === 0 ? lead : lead.map(() => NaN)));
    const last = this.counter.add({ times, columns }).at(-1);
    if (last) this.last = { cycles: last.number, time: last.time };
  }

  /** Gives the rows that belong to the test, which are all until it stops, and the cycles that ended. */
  add(all: Block): { block: Block; ended: CountedCycle[] } {
    const start = all.times[0]!;
    if (this.last.cycles >= (this.plan.stopAfterCycles ?? Infinity)) this.reachCount(start, 1e-3);
    this.watchLimits(all);
    const block = this.stop ? between(all, -Infinity, this.stop.end) : all;
    this.now = block.times.at(-1) ?? this.now;
    const found = this.counter?.add({
      times: block.times,
      columns: this.counted.map((place) => block.columns[place]!),
    });
    const ended: CountedCycle[] = [];
    for (const cycle of found ?? []) {
      if (cycle.time >= (this.stop?.end ?? Infinity)) break;
      ended.push(cycle);
      this.count(cycle, start);
    }
    return { block: this.stop ? between(block, -Infinity, this.stop.end) : block, ended };
  }

  end(): void {
    const last = this.counter?.end().at(-1);
    if (last) this.last = { cycles: last.number, time: last.time };
  }

  status(): EnduranceStatus {
    const { recent, period } = this;
    const { startingRate } = this.rates;
    const waited = this.now - this.last.time;
    const idle = period !== undefined && waited > Math.max(2, 5 * period) ? waited : undefined;
    const rates = recent.map(({ rate }) => rate).filter(Number.isFinite);
    const rate = startingRate
      ? {
          present: rates.reduce((sum, each) => sum + each, 0) / rates.length / startingRate,
          cycles: this.trends.cycles.means() as number[],
          trend: this.trends.rates.means().map((mean) => (mean ?? NaN) / startingRate),
        }
      : undefined;
    return { cycles: this.last.cycles, frequency: period && idle === undefined ? 1 / period : undefined, idle, rate };
  }

  private get period(): number | undefined {
    const { recent } = this;
    return recent.length > 1 ? (recent.at(-1)!.time - recent[0]!.time) / (recent.length - 1) : undefined;
  }

  /** `unwritten`: the time from which rows can still be left out. */
  private count(cycle: CountedCycle, unwritten: number): void {
    const { number, time, rate } = cycle;
    const period = time - (this.recent.at(-1)?.time ?? time);
    if (number <= this.last.cycles) this.startAfresh();
    this.last = { cycles: number, time };
    if (this.recent.push(cycle) > RECENT_CYCLES) this.recent.shift();
    if (!this.isFirst) {
      this.rates.add(number, rate);
      this.trends.cycles.add(number);
      this.trends.rates.add(rate);
    }
    this.isFirst = false;
    // A quarter of a cycle more takes the signal well down from its last peak, so that any count includes that peak.
    const tail = Math.max(Math.min(period, this.period ?? period) / 4, unwritten - time) + 1e-7;
    if (number >= (this.plan.stopAfterCycles ?? Infinity)) this.reachCount(time, tail);
    if (!this.rates.hasDropped) return;
    const text = `The rate fell by ${formatPlain(100 * this.plan.stopOnRateDrop!)} % at cycle ${this.rates.finish().drop!.cycle}.`;
    this.stopAt({ reason: 'rate-drop', time, end: time + tail, text });
  }

  private reachCount(time: number, tail: number): void {
    this.stopAt({
      reason: 'cycles',
      time,
      end: time + tail,
      text: `The count reached ${this.plan.stopAfterCycles} cycles.`,
    });
  }

  private stopAt(stop: Stop): void {
    if (!this.stop || stop.time < this.stop.time) this.stop = stop;
  }

  private startAfresh(): void {
    this.rates = new RateDropWatch(this.plan.stopOnRateDrop ?? 1);
    this.trends = { cycles: new Trend(), rates: new Trend() };
    this.recent = [];
  }

  /** A lower limit waits until the signal has been above it or the rig is cycling, since a rig starts unloaded. */
  private watchLimits({ times, columns }: Block): void {
    for (const limit of this.limits) {
      const { side, level, channel, value, unit } = limit;
      const values = columns[limit.place]!;
      limit.isArmed ||= this.recent.length > 1;
      const row = values.findIndex((sample) => {
        limit.isArmed ||= sample >= level;
        return limit.isArmed && (side === 'above' ? sample > level : sample < level);
      });
      const text = `${channel} went ${side} ${`${formatPlain(value)} ${unit}`.trim()}.`;
      if (row >= 0) this.stopAt({ reason: 'limit', time: times[row]!, end: times.at(-1)! + 1e-7, text });
    }
  }
}
