import { UserError } from '#app/errors/user-error.ts';
import type { ChannelSummary } from '#app/import/file-summary.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { type TimeBase, TimeStudy } from '#app/import/time-base.ts';
import {
  blankOverRange,
  emptySummary,
  figuresOf,
  mergeSummaries,
  summarise,
  type Summary,
} from '#app/recordings/summary.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { ChannelHeader, Clock, Sink, WriteSamples } from './format.ts';

/** Who else wants the samples while a file is read. */
export interface Listeners {
  /** A reading over range comes as ±∞, and not as NaN. */
  keepsOverRange?: boolean;
  /** Returns the function that is to take the channel's samples, or nothing to pass them by. */
  onChannel?(header: ChannelHeader, index: number): WriteSamples | undefined;
  /** Returns the function that is to take the clock's times, in seconds from its first. */
  onClock?(clock: Clock): WriteSamples;
}

/** What SCPI instruments send for over range, and for no reading. */
const ALWAYS_OVER_RANGE = [9.9e37, -9.9e37];
const ALWAYS_MISSING = 9.91e37;
const LIKELY_MARKER = /^-?(?:9{4,}(?:\.9+)?|999\.9+)$/;
const MOST_WARNINGS = 50;
const RATES_AGREE_WITHIN = 0.01;

function timeWarning({ rate, isEven, reversals, firstReversal, gaps }: TimeBase): string | undefined {
  const typical = `${formatPlain(rate)} Hz`;
  if (reversals > 0) {
    const often = reversals > 1 ? ` and ${reversals - 1} more times` : '';
    const reading = rate ? `The samples are taken in the file's order, at ${typical}.` : 'The rate is unknown.';
    return `Time runs backwards at sample ${firstReversal}${often}. ${reading}`;
  }
  if (isEven || !rate) return undefined;
  return `Time is uneven${gaps > 0 ? `, with ${gaps} ${gaps > 1 ? 'gaps' : 'gap'}` : ''}. The typical rate is ${typical}.`;
}

/** The sink behind every reading of a file: it marks missing samples, studies time, and sums up each channel. */
export class SummarisingSink implements Sink {
  private readonly options: ReadOptions;
  private readonly listeners: Listeners;
  private readonly channels: { header: ChannelHeader; summary: Summary }[] = [];
  private readonly studies = new Map<Clock, TimeStudy>();
  private readonly warnings = new Set<string>();

  constructor(options: ReadOptions, listeners: Listeners) {
    this.options = options;
    this.listeners = listeners;
  }

  addChannel(header: ChannelHeader): WriteSamples {
    if (this.channels.length === importLimits.channels) {
      throw new UserError(`it has more than ${importLimits.channels} channels. Split the file.`, 'limit');
    }
    const channel = { header, summary: emptySummary };
    const pass = this.listeners.onChannel?.(header, this.channels.length);
    this.channels.push(channel);
    const overRange = [...ALWAYS_OVER_RANGE, ...(header.overRangeValues ?? [])];
    const missing = [ALWAYS_MISSING, ...(this.options.missingValues ?? [])];
    const markers = [...overRange, ...missing];
    const meaningOf = (value: number): number =>
      overRange.includes(value) ? value * Infinity : missing.includes(value) ? NaN : value;
    return (read) => {
      let [values, summary] = [read, summarise(read)];
      if (markers.some((marker) => marker >= summary.min && marker <= summary.max)) {
        values = read.map(meaningOf);
        summary = summarise(values);
      }
      channel.summary = mergeSummaries(channel.summary, summary);
      pass?.(summary.overRange > 0 && !this.listeners.keepsOverRange ? blankOverRange(values.slice()) : values);
    };
  }

  addClock(): Clock {
    const study = new TimeStudy();
    let origin: number | undefined;
    const clock: Clock = {
      write(times) {
        study.push(times);
        origin ??= times[0];
        pass?.(origin ? times.map((time) => time - origin!) : times);
      },
    };
    const pass = this.listeners.onClock?.(clock);
    this.studies.set(clock, study);
    return clock;
  }

  warn(message: string): void {
    if (this.warnings.size < MOST_WARNINGS) this.warnings.add(message);
    else this.warnings.add('There are more warnings than are listed here.');
  }

  finish(): { channels: ChannelSummary[]; warnings: string[] } {
    const timeBases = new Map([...this.studies].map(([clock, study]) => [clock, study.finish()]));
    const channels = this.channels.map(({ header: { name, unit, group, timeBase }, summary }): ChannelSummary => {
      const time = typeof timeBase === 'object' && timeBase ? timeBases.get(timeBase)! : undefined;
      const samples = summary.count - summary.missing;
      const timing = this.timingOf(typeof timeBase === 'number' ? timeBase : (time?.rate ?? null), time);
      return { name, unit, group, samples, missing: summary.missing, ...timing, ...figuresOf(summary) };
    });
    channels.forEach((channel) => this.warnOfMarkers(channel));
    return { channels, warnings: [...this.warnings] };
  }

  private timingOf(
    stated: number | null,
    time: TimeBase | undefined,
  ): Pick<ChannelSummary, 'sampleRate' | 'unevenTime'> {
    const own = stated && stated > 0 && stated < Infinity ? stated : null;
    const given = this.options.sampleRate;
    if (given && own && Math.abs(given / own - 1) > RATES_AGREE_WITHIN) {
      this.warn(`The rate given, ${formatPlain(given)} Hz, takes the place of the file's ${formatPlain(own)} Hz.`);
    }
    if (given || !time) return { sampleRate: given ?? own, unevenTime: false };
    const warning = timeWarning(time);
    if (warning) this.warn(warning);
    return { sampleRate: own, unevenTime: own !== null && !time.isEven && time.reversals === 0 };
  }

  /** A reading of all nines at the very end of a channel's range is more likely a marker than a measurement. */
  private warnOfMarkers({ name, min, max, samples }: ChannelSummary): void {
    const suspect = [min, max].find((value) => LIKELY_MARKER.test(String(value)));
    const isRamp = min === 0 && max === samples - 1;
    if (suspect === undefined || isRamp) return;
    this.warn(`"${name}" reaches ${suspect}. If that marks a missing sample, name it among the missing values.`);
  }
}
