import { median, min, sum } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { type Count, countFrom, CycleCounter, isFirstCycle, MOST_WATCHED, wasAllHum } from './cycle-counter.ts';
import { findCycling } from './find-gate.ts';
import { type Drop, dropOf, hasFallen, presentLevel } from './lasting-fall.ts';
import {
  noRateState,
  type RateReading,
  type RateState,
  softerElsewhere,
  startingRate,
  watchRate,
} from './rate-watch.ts';
import { Repeats } from './repeats.ts';
import type { RigCycle } from './rig-cycles.ts';
import { type Level, type Levels, mainLevels, tallyLevel } from './stroke-levels.ts';
import { Trends } from './trend.ts';

const BLOCK_LENGTH = 65_536;
/** With fewer cycles among the samples that the counter watches, it may not have seen the first ones. */
const ENOUGH_WATCHED = 8;

/** In order of preference for counting: the rig drives the displacement, and a gauge may die. */
export const rigSignals = ['displacement', 'load', 'stress'] as const;
export type RigSignal = (typeof rigSignals)[number];

/** One recording: SI signals of one sample rate, of which there is at least one. */
export interface HistoryPart {
  signals: Partial<Record<RigSignal, Samples>>;
  /** The count at which it is said to begin. */
  cyclesBefore?: number | undefined;
}

export interface HistoryOptions {
  /** The share by which the rate must fall for the spring to count as failed. */
  rateDrop: number;
  /** Left out for the signal that is counted, it is found from that signal. */
  minRange?: Partial<Record<RigSignal, number>> | undefined;
  onProgress?: (fraction: number) => void;
}

/** The medians over some cycles. Null if none was measured. */
export type SignalLevel = Record<'amplitude' | 'mean', number | null>;

/** Cycle numbers are those of the whole history. */
export interface PartCount {
  cyclesBefore: number;
  cycles: number;
  /** By how much its stated beginning is ahead of the count up to there, or behind it. */
  typed: number;
  countedOn: RigSignal;
  /** Samples of that signal. Cycles that fell among them are not counted. */
  missing: number;
  signals: Partial<Record<RigSignal, SignalLevel>>;
}

export type TrendName = 'cycle' | 'ratio' | 'sag' | `${RigSignal}${'Peak' | 'Valley'}`;

/** All that one specimen has run on the rig. */
export interface History {
  cycles: number;
  /** The cycle at which the rate had fallen by `rateDrop`. Null if it never did, or is not known. */
  failure: Drop | null;
  rateDrop: number;
  countedOn: RigSignal;
  /** The smallest range that was counted, in the SI unit of that signal. */
  minRange: number | null;
  parts: PartCount[];
  /** Of the cycles up to the failure. */
  levels: Level[];
  /** The rig held one stroke, or else one range of load, at which a crack lengthens the stroke. */
  isOneLevel: boolean;
  signals: Partial<Record<RigSignal, SignalLevel>>;
  /** Null without a load, a displacement and a few cycles alike. `isByPeaks`: no loop was recorded, so it holds friction. */
  rate: { starting: number; isByPeaks: boolean; last: number; watchedUntil: number; roseAt: number | null } | null;
  /** Where the travel moved out of its earlier range, and the rate was lower by `rateDrop`. */
  softerElsewhere: { cycle: number; ratio: number } | null;
  /** The rate at the first steady stroke over that of the cycles up to `cycle`, if it is lower by `rateDrop`. */
  softerThanStart: { cycle: number; ratio: number } | null;
  /** The recorded cycles at the start in which neither the rate nor a gauge would have shown a crack. */
  unwatchedAtStart: number;
  /** `cycles` ran before the failure with a lower mean load, at worst by `loadLoss`. */
  sag: { last: number | null; cycles: number; loadLoss: number };
  /** The cycle from which the stress per travel has left its first value by `rateDrop`, either way. */
  stressChangedAt: number | null;
  /** Cycles that are copies of earlier ones. */
  repeated: number;
  /** Means over equal groups of cycles. Null where a group has no value. */
  trends: Record<TrendName, (number | null)[]>;
  /** From which a recorder goes on. */
  state: { count: Count; rate: RateState };
}

const extremeNames = rigSignals.flatMap((signal) => [`${signal}Peak`, `${signal}Valley`] as const);
const trendNames: TrendName[] = ['cycle', 'ratio', 'sag', ...extremeNames];

function levelsOf(trends: Partial<History['trends']>): History['signals'] {
  const levels = rigSignals.map((signal) => {
    const [peaks = [], valleys = []] = [trends[`${signal}Peak`], trends[`${signal}Valley`]];
    const typical = (sign: number): number | null =>
      median(peaks, (peak, index) => (peak === null ? null : (peak + sign * valleys[index]!) / 2)) ?? null;
    return [signal, { amplitude: typical(-1), mean: typical(1) }] as const;
  });
  return Object.fromEntries(levels.filter(([, { mean }]) => mean !== null));
}

const leadOf = (parts: readonly HistoryPart[]): RigSignal =>
  rigSignals.find((signal) => parts.some(({ signals }) => signals[signal]))!;

class Follower {
  private readonly options: HistoryOptions;
  /** The counted one first. */
  private readonly names: RigSignal[];
  private readonly count = countFrom(0);
  private readonly counter: CycleCounter;
  private readonly repeats = new Repeats();
  private readonly parts: (Pick<PartCount, 'typed' | 'countedOn' | 'missing'> & {
    counted: number;
    trends: Trends<TrendName>;
  })[] = [];
  private readonly row = new Float64Array(trendNames.length);
  private trends = new Trends(trendNames);
  private watches = { load: noRateState(), stress: noRateState() };
  private sag: History['sag'] = { last: null, cycles: 0, loadLoss: 0 };
  private loads: Levels = countFrom(0);
  private levelsAtFailure: Level[] | undefined;

  constructor(parts: readonly HistoryPart[], options: HistoryOptions) {
    this.options = options;
    this.names = rigSignals.filter((signal) => parts.some(({ signals }) => signals[signal]));
    const gate = options.minRange?.[this.names[0]!];
    this.counter = new CycleCounter(this.count, this.names.length, gate, (...found) => this.take(...found));
  }

  follow(part: HistoryPart, isLast: boolean, onRows: (rows: number) => void): void {
    const { count, counter, names } = this;
    // A count that is to be compared, or added to, cannot wait for more cycles.
    const countedOn = leadOf([part]);
    if (part.cyclesBefore !== undefined || countedOn !== names[0]) counter.end();
    const typed = (part.cyclesBefore ?? count.cycles) - count.cycles;
    count.cycles += Math.max(0, typed);
    const own = { counted: 0, typed, countedOn, missing: 0, trends: new Trends(trendNames) };
    const place = this.parts.push(own) - 1;
    if (countedOn !== names[0]) {
      const apart = followHistory([{ signals: part.signals }], { ...this.options, onProgress: undefined });
      [own.counted, own.missing] = [apart.cycles, apart.parts[0]!.missing];
      count.cycles += apart.cycles;
      return;
    }
    const length = lengthOf(part);
    for (let start = 0; start < length; start += BLOCK_LENGTH) {
      const rows = Math.min(BLOCK_LENGTH, length - start);
      const columns = names.map((name) => part.signals[name]?.read(start, rows) ?? new Float64Array(rows).fill(NaN));
      for (const sample of columns[0]!) if (Number.isNaN(sample)) own.missing++;
      // The first cycles are found only later, and are then given to the part that they were in.
      counter.add([...columns, new Float64Array(rows).fill(place)]);
      onRows(rows);
    }
    if (isLast) counter.end();
  }

  finish(): History {
    const {
      count,
      names,
      watches,
      options: { rateDrop },
    } = this;
    const [trends, start] = [this.trends.means(), startingRate(watches.load)];
    const lastingDrop = (fall: RateState['fall']): number | null => {
      const drop = dropOf(fall, rateDrop);
      return drop?.lasting ? drop.cycle : null;
    };
    const { fall, rise, sinceStart, firstSeen = 0 } = watches.load;
    const stressChangedAt = min([watches.stress.fall, watches.stress.rise], lastingDrop) ?? null;
    const isVouchedFor = (stressChangedAt ?? Infinity) > firstSeen;
    const watchedFrom = Math.min(firstSeen, (isVouchedFor && watches.stress.firstSeen) || Infinity);
    const levels = this.levelsAtFailure ?? count.levels;
    let cycles = 0;
    const parts = this.parts.map(({ trends: own, counted, ...part }) => {
      const cyclesBefore = cycles + Math.max(0, part.typed);
      cycles = cyclesBefore + counted;
      return { ...part, cyclesBefore, cycles, signals: levelsOf(own.means()) };
    });
    return {
      cycles: count.cycles,
      failure: dropOf(fall, rateDrop),
      rateDrop,
      countedOn: names[0]!,
      minRange: count.gate ?? null,
      parts,
      levels,
      isOneLevel: mainLevels(levels).length <= 1 || mainLevels(this.loads.levels).length === 1,
      signals: levelsOf(trends),
      rate: start
        ? {
            starting: start.rate,
            isByPeaks: start.isByPeaks,
            last: median(fall.recent, ([, ratio]) => ratio)!,
            watchedUntil: fall.recent.at(-1)![0],
            roseAt: lastingDrop(rise),
          }
        : null,
      softerElsewhere: softerElsewhere(watches.load, rateDrop),
      softerThanStart: sinceStart && hasFallen(sinceStart.ratio, rateDrop) ? sinceStart : null,
      unwatchedAtStart: Math.max(0, watchedFrom - 1 - parts[0]!.cyclesBefore),
      sag: this.sag,
      stressChangedAt,
      repeated: this.repeats.cycles,
      trends,
      state: { count, rate: watches.load },
    };
  }

  private take(cycle: RigCycle, place: number, dropped: number): void {
    if (dropped > 0) this.renumber(dropped);
    const { count, names, row } = this;
    const part = this.parts[place]!;
    part.counted++;
    row.fill(NaN)[0] = count.cycles;
    this.repeats.add(count.cycles, cycle.signature);
    if (isFirstCycle(count)) return;
    names.forEach((name, channel) => {
      const column = 3 + 2 * rigSignals.indexOf(name);
      [row[column], row[column + 1]] = [cycle.peaks[channel]!, cycle.valleys[channel]!];
      const swing = channel > 0 && cycle.swingOf(channel);
      if (!swing) return;
      const reading = watchRate(this.watches[name as 'load' | 'stress'], count.cycles, swing);
      if (name !== 'load') return;
      [row[1], row[2]] = [reading.ratio, this.followSag(reading)];
      if (!this.levelsAtFailure) tallyLevel(this.loads, swing.range);
    });
    this.trends.add(row);
    part.trends.add(row);
  }

  private followSag({ ratio, sag, loadLoss }: RateReading): number {
    const { rateDrop } = this.options;
    if (hasFallen(presentLevel(this.watches.load.fall), rateDrop))
      this.levelsAtFailure ??= structuredClone(this.count.levels);
    if (this.levelsAtFailure || hasFallen(ratio, rateDrop) || Number.isNaN(sag)) return sag;
    this.sag.last = sag;
    // A lower rate costs load too, and has a limit of its own.
    if (loadLoss - Math.max(0, 1 - ratio || 0) > margins.lostPreload) {
      this.sag.cycles++;
      this.sag.loadLoss = Math.max(this.sag.loadLoss, loadLoss);
    }
    return sag;
  }

  /** If most of the count was hum, so was all that has been followed. */
  private renumber(dropped: number): void {
    let left = dropped;
    for (const part of this.parts)
      [part.counted, left] = [Math.max(0, part.counted - left), Math.max(0, left - part.counted)];
    if (!wasAllHum(this.count, dropped)) return;
    this.trends = new Trends(trendNames);
    for (const part of this.parts) part.trends = new Trends(trendNames);
    this.watches = { load: noRateState(), stress: noRateState() };
    [this.sag, this.loads, this.levelsAtFailure] = [{ last: null, cycles: 0, loadLoss: 0 }, countFrom(0), undefined];
  }
}

const lengthOf = ({ signals }: HistoryPart): number => min(Object.values(signals), ({ length }) => length)!;

/** For cycles so slow that a few of them are more than the counter watches. */
function gateOfSlowCycles(samples: Samples): number | undefined {
  const stride = Math.ceil(Math.min(samples.length, 64 * MOST_WATCHED) / MOST_WATCHED);
  const thinned = samples.read(0, stride * MOST_WATCHED).filter((_, index) => index % stride === 0);
  return findCycling(thinned, true)?.gate;
}

function followAll(parts: readonly HistoryPart[], options: HistoryOptions): History {
  const [follower, total] = [new Follower(parts, options), sum(parts, lengthOf)];
  let done = 0;
  for (const part of parts)
    follower.follow(part, part === parts.at(-1), (rows) => options.onProgress?.((done += rows) / total));
  return follower.finish();
}

/** Follows a specimen through its recordings as if they were one. */
export function followHistory(parts: readonly HistoryPart[], options: HistoryOptions): History {
  const history = followAll(parts, options);
  const { countedOn, cycles } = history;
  const samples = parts.find(({ signals }) => signals[countedOn])!.signals[countedOn]!;
  const maySkip = samples.length > MOST_WATCHED && cycles < ENOUGH_WATCHED * (samples.length / MOST_WATCHED);
  const gate = maySkip && options.minRange?.[countedOn] === undefined && gateOfSlowCycles(samples);
  const slow = gate ? followAll(parts, { ...options, minRange: { ...options.minRange, [countedOn]: gate } }) : history;
  return slow.cycles > cycles ? slow : history;
}
