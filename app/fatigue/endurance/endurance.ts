import { median, min } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import { RateDropWatch, type RateHistory } from './rate-drop.ts';
import { GATE_SHARE, RigCycleSplitter, typicalRange } from './rig-cycles.ts';
import { Trend } from './trend.ts';

const BLOCK_LENGTH = 65_536;

/** In order of preference for counting: the rig drives the displacement, and a gauge may die. */
export const rigSignals = ['displacement', 'load', 'stress'] as const;
export type RigSignal = (typeof rigSignals)[number];

export interface SignalTrend {
  peaks: (number | null)[];
  valleys: (number | null)[];
  /** The median over the test, or null if no cycle was measured. */
  amplitude: number | null;
  mean: number | null;
}

/** Every cycle number includes `cyclesBefore`. */
export interface Endurance {
  cycles: number;
  /** The cycle at which the rate had fallen by `rateDrop`. Null if it never did, or is not known. */
  failedAt: number | null;
  cyclesBefore: number;
  rateDrop: number;
  countedOn: RigSignal;
  /** The smallest range that was counted, in the SI unit of that signal. */
  minRange: number;
  /** Samples of that signal that are missing. Cycles that fell among them are not counted. */
  missing: number;
  /** The cycle at the middle of each point of the trends, which are means over equal groups of cycles. */
  trendCycles: number[];
  signals: Partial<Record<RigSignal, SignalTrend>>;
  /** Load range over displacement range; null unless both were recorded. */
  rate: (RateHistory & { trend: (number | null)[] }) | null;
}

export interface EnduranceOptions {
  /** The share by which the rate must fall for the spring to count as failed. */
  rateDrop: number;
  /** Left out for the signal that is counted, it is found from that signal. */
  minRange?: Partial<Record<RigSignal, number>>;
  cyclesBefore?: number;
  onProgress?: (fraction: number) => void;
}

function summarise(peaks: (number | null)[], valleys: (number | null)[]): SignalTrend {
  const typical = (sign: number): number | null =>
    median(peaks, (peak, index) => (peak === null ? null : (peak + sign * valleys[index]!) / 2)) ?? null;
  return { peaks, valleys, amplitude: typical(-1), mean: typical(1) };
}

/** Follows a constant-amplitude rig test through SI signals of one sample rate, of which there is at least one. */
export function analyseEndurance(given: Partial<Record<RigSignal, Samples>>, options: EnduranceOptions): Endurance {
  const names = rigSignals.filter((name) => given[name]);
  const channels = names.map((name) => given[name]!);
  const gate = options.minRange?.[names[0]!] ?? GATE_SHARE * typicalRange(channels[0]!);
  const hasRate = given.displacement !== undefined && given.load !== undefined;

  const trends = names.map(() => ({ peaks: new Trend(), valleys: new Trend() }));
  const [cycleNumbers, rates] = [new Trend(), new Trend()];
  const watch = new RateDropWatch(options.rateDrop);
  const { cyclesBefore = 0, rateDrop } = options;
  let cycles = cyclesBefore;
  const splitter = new RigCycleSplitter(names.length, gate || Infinity, ({ peaks, valleys }) => {
    // The first cycle starts from rest, so its valley is not the rig's.
    if (++cycles === cyclesBefore + 1) return;
    cycleNumbers.add(cycles);
    trends.forEach((trend, channel) => {
      trend.peaks.add(peaks[channel]!);
      trend.valleys.add(valleys[channel]!);
    });
    if (!hasRate) return;
    const rate = (peaks[1]! - valleys[1]!) / (peaks[0]! - valleys[0]!);
    rates.add(rate);
    watch.add(cycles, rate);
  });

  const length = min(channels, (channel) => channel.length)!;
  for (let start = 0; start < length; start += BLOCK_LENGTH) {
    options.onProgress?.(start / length);
    splitter.add(channels.map((channel) => channel.read(start, Math.min(BLOCK_LENGTH, length - start))));
  }
  const rate = hasRate ? { trend: rates.means(), ...watch.finish() } : null;
  return {
    cycles,
    failedAt: rate?.drop?.cycle ?? null,
    cyclesBefore,
    rateDrop,
    countedOn: names[0]!,
    minRange: gate,
    missing: splitter.missing,
    trendCycles: cycleNumbers.means() as number[],
    signals: Object.fromEntries(
      trends.map(({ peaks, valleys }, channel) => [names[channel], summarise(peaks.means(), valleys.means())]),
    ),
    rate,
  };
}
