import { median } from 'd3-array';
import { between, type Block } from '#app/acquisition/block.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import { UserError } from '#app/errors/user-error.ts';
import { type Count, countFrom, CycleCounter, isFirstCycle, wasAllHum } from '#app/fatigue/endurance/cycle-counter.ts';
import { dropOf, hasFallen, presentLevel, USUAL_RATE_DROP } from '#app/fatigue/endurance/lasting-fall.ts';
import { noRateState, type RateState, watchRate } from '#app/fatigue/endurance/rate-watch.ts';
import type { RigCycle } from '#app/fatigue/endurance/rig-cycles.ts';
import { Trends } from '#app/fatigue/endurance/trend.ts';
import type { StopReason } from '#app/recordings/recording.ts';
import { applyLine } from '#app/recordings/samples.ts';
import { blankOverRange } from '#app/recordings/summary.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { EndurancePlan, Limit } from './plan.ts';
import { isScheduled, WholeCycles } from './whole-cycles.ts';

/** Cycles over which the frequency and the present rate are taken. */
const RECENT_CYCLES = 10;

/** What it takes to go on with a history, as the analysis of its runs has it. */
export interface CountState {
  /** Those that it was counted on. It is of no use for others. */
  channels: string[];
  count: Count;
  rate: RateState;
  /** By channel: the line from its raw readings to those that the history is in. Left out, they are the raw ones. */
  scales: Record<string, { offset: number; slope: number }>;
}

/** How a count stood at `time`, where a cycle ended. One that could not go on from its state goes on from `cycles`. */
export interface CountNote {
  cycles: number;
  time: number;
  state?: CountState | undefined;
}

export interface CountedCycle {
  number: number;
  /** Of the first sample after it. */
  time: number;
  /** The cycles before it have turned out to be hum. */
  isFirst: boolean;
  /** The analysis needs its loop to find the rate that was found here. */
  isNeededWhole: boolean;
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

/** The cycle channel, and then the load channel if that is another. */
export const countedChannels = ({ cycleChannel, loadChannel }: EndurancePlan): string[] =>
  [...new Set([cycleChannel, loadChannel])].filter((name) => name !== undefined);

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
  private readonly history: CountState;
  private readonly names: string[];
  private readonly wholeCycles: WholeCycles;
  private trends = new Trends(['cycle', 'ratio']);
  private recentTimes: number[] = [];
  private last: { cycles: number; time: number };
  private ended: CountedCycle[] = [];
  /** The time from which rows can still be left out. */
  private unwritten = 0;
  private now = 0;

  /** Throws a UserError if the plan names a channel that is not there. */
  constructor(plan: EndurancePlan, channels: readonly ZeroedChannel[], from: CountNote = { cycles: 0, time: 0 }) {
    const { cycleChannel, cycleRange } = plan;
    this.plan = plan;
    this.wholeCycles = new WholeCycles(plan.stopOnRateDrop ?? USUAL_RATE_DROP);
    this.names = countedChannels(plan);
    this.counted = this.names.map((name) => channelPlace(channels, name));
    this.history = sameContent(from.state?.channels, this.names)
      ? structuredClone(from.state!)
      : { channels: this.names, count: countFrom(from.cycles), rate: noRateState(), scales: {} };
    const gate = cycleRange && cycleRange * Math.abs(this.history.scales[cycleChannel!]?.slope ?? 1);
    if (cycleChannel !== undefined)
      this.counter = new CycleCounter(this.history.count, this.names.length, gate, (...found) => this.count(...found));
    this.limits = plan.limits.map((limit) => {
      const place = channelPlace(channels, limit.channel);
      const { zero = 0, unit } = channels[place]!;
      return { ...limit, place, unit, level: limit.value + zero, isArmed: limit.side === 'above' };
    });
    this.last = from;
  }

  /** The place of the channel on which cycles are counted. */
  get lead(): number | undefined {
    return this.counted[0];
  }

  /** The signal has risen, so its next fall ends a cycle. */
  get isInCycle(): boolean {
    return this.history.count.phase?.isRising ?? false;
  }

  /** Undefined when no cycles are counted. It holds only until more rows are added. */
  get note(): CountNote | undefined {
    const { history, last } = this;
    // The rows since that time are counted again from the fall that ended its cycle.
    const count = { ...history.count, cycles: last.cycles, phase: undefined };
    return this.counter && { cycles: last.cycles, time: last.time, state: { ...history, count } };
  }

  /** Counts stored rows of the counted channel, from the time of the note that it began with. */
  catchUp(times: Float64Array, lead: Float64Array): void {
    this.split(
      times,
      this.counted.map((_, index) => (index === 0 ? lead : lead.map(() => NaN))),
    );
    [this.stop, this.recentTimes] = [undefined, []];
  }

  /** Gives the rows that belong to the test, which are all until it stops, and the cycles that ended. */
  add(all: Block): { block: Block; ended: CountedCycle[] } {
    this.unwritten = all.times[0]!;
    if (this.last.cycles >= (this.plan.stopAfterCycles ?? Infinity)) this.reachCount(this.unwritten, 1e-3);
    this.watchLimits(all);
    const block = this.stop ? between(all, -Infinity, this.stop.end) : all;
    this.now = block.times.at(-1) ?? this.now;
    this.split(
      block.times,
      this.counted.map((place) => block.columns[place]!),
    );
    return { block: this.stop ? between(block, -Infinity, this.stop.end) : block, ended: this.ended };
  }

  end(): void {
    const { stop } = this;
    this.counter?.end();
    this.stop = stop;
  }

  status(): EnduranceStatus {
    const { period } = this;
    const waited = this.now - this.last.time;
    const idle = period !== undefined && waited > Math.max(2, 5 * period) ? waited : undefined;
    const present = median(this.history.rate.fall.recent, ([, ratio]) => ratio);
    const { cycle, ratio } = this.trends.means();
    const rate =
      present === undefined
        ? undefined
        : { present, cycles: cycle as number[], trend: ratio.map((mean) => mean ?? NaN) };
    return { cycles: this.last.cycles, frequency: period && idle === undefined ? 1 / period : undefined, idle, rate };
  }

  private get period(): number | undefined {
    const { recentTimes: times } = this;
    return times.length > 1 ? (times.at(-1)! - times[0]!) / (times.length - 1) : undefined;
  }

  private split(times: Float64Array, columns: Float64Array[]): void {
    const scaled = columns.map((column, index) => {
      const [values, scale] = [blankOverRange(column.slice()), this.history.scales[this.names[index]!]];
      if (scale) applyLine(values, scale.offset, scale.slope);
      return values;
    });
    this.ended = [];
    this.counter?.add([...scaled, times]);
  }

  private count(cycle: RigCycle, time: number, dropped: number): void {
    if (time >= (this.stop?.end ?? Infinity)) return;
    const { history, plan } = this;
    const [number, isFirst] = [history.count.cycles, wasAllHum(history.count, dropped)];
    if (isFirst) [history.rate, this.trends, this.recentTimes] = [noRateState(), new Trends(['cycle', 'ratio']), []];
    const period = time - (this.recentTimes.at(-1) ?? time);
    this.last = { cycles: number, time };
    if (this.recentTimes.push(time) > RECENT_CYCLES) this.recentTimes.shift();
    this.ended.push({ number, time, isFirst, isNeededWhole: this.followRate(number, cycle) });
    // A quarter of a cycle more takes the signal well down from its last peak, so that any count includes that peak.
    const tail = Math.max(Math.min(period, this.period ?? period) / 4, this.unwritten - time) + 1e-7;
    if (number >= (plan.stopAfterCycles ?? Infinity)) this.reachCount(time, tail);
    const { fall } = history.rate;
    // A history that has failed before goes on until its rate is seen to be low again.
    if (
      !plan.stopOnRateDrop ||
      fall.recent.at(-1)?.[0] !== number ||
      !hasFallen(presentLevel(fall), plan.stopOnRateDrop)
    )
      return;
    const text = `The rate fell by ${formatPlain(100 * plan.stopOnRateDrop)} % at cycle ${dropOf(fall, plan.stopOnRateDrop)!.cycle}.`;
    this.stopAt({ reason: 'rate-drop', time, end: time + tail, text });
  }

  /** Whether the cycle is needed whole. The rate is taken from what is stored of it, as the analysis will take it. */
  private followRate(number: number, cycle: RigCycle): boolean {
    const swing = this.names.length > 1 && !isFirstCycle(this.history.count) && cycle.swingOf(1);
    if (!swing) return false;
    const { rate } = this.history;
    const isWhole = this.plan.keep === 'all' || isScheduled(number) || this.wholeCycles.isNeeded(rate, swing);
    const { ratio } = watchRate(rate, number, isWhole ? swing : { ...swing, branches: undefined });
    this.trends.add([number, ratio]);
    return isWhole;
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

  /** A lower limit waits until the signal has been above it or the rig is cycling, since a rig starts unloaded. */
  private watchLimits({ times, columns }: Block): void {
    for (const limit of this.limits) {
      const { side, level, channel, value, unit } = limit;
      const values = columns[limit.place]!;
      limit.isArmed ||= this.recentTimes.length > 1;
      const row = values.findIndex((sample) => {
        limit.isArmed ||= sample >= level;
        return limit.isArmed && (side === 'above' ? sample > level : sample < level);
      });
      const text = `${channel} went ${side} ${`${formatPlain(value)} ${unit}`.trim()}.`;
      if (row >= 0) this.stopAt({ reason: 'limit', time: times[row]!, end: times.at(-1)! + 1e-7, text });
    }
  }
}
