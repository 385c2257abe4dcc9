import { UserError } from '#app/errors/user-error.ts';
import type { ChannelSummary } from '#app/import/file-summary.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { TimeStudy } from '#app/import/time-base.ts';
import {
  blankOverRange,
  emptySummary,
  figuresOf,
  mergeSummaries,
  summarise,
  type Summary,
} from '#app/recordings/summary.ts';
import { channelTiming } from './channel-timing.ts';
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

/** No reading is this large. Instruments write 9.9E37, 9.99999E+99 and the like for over range. */
const BEYOND_ANY_RANGE = 1e30;
/** What SCPI instruments send for no reading. */
const NO_READING = 9.91e37;
const LIKELY_MARKER = /^-?(?:9{4,}(?:\.9+)?|999\.9+)$/;
const MOST_WARNINGS = 50;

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
    const overRange = header.overRangeValues ?? [];
    const missing = [
      NO_READING,
      Math.fround(NO_READING),
      ...(header.missingValues ?? []),
      ...(this.options.missingValues ?? []),
    ];
    const markers = [...overRange, ...missing];
    const meaningOf = (value: number): number => {
      if (overRange.includes(value)) return value * Infinity;
      if (missing.includes(value)) return NaN;
      return Math.abs(value) >= BEYOND_ANY_RANGE ? value * Infinity : value;
    };
    return (read) => {
      let [values, summary] = [read, summarise(read)];
      const isBeyond = summary.max >= BEYOND_ANY_RANGE || summary.min <= -BEYOND_ANY_RANGE;
      if (isBeyond || markers.some((marker) => marker >= summary.min && marker <= summary.max)) {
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
    const channels = this.channels.map(
      ({ header: { name, unit, group, timeBase, statedRate }, summary }): ChannelSummary => {
        const times = typeof timeBase === 'object' && timeBase ? timeBases.get(timeBase)! : undefined;
        const samples = summary.count - summary.missing;
        const stated = typeof timeBase === 'number' ? timeBase : statedRate;
        const timing = channelTiming({ stated, times, given: this.options.sampleRate }, (message) =>
          this.warn(message),
        );
        return { name, unit, group, samples, missing: summary.missing, ...timing, ...figuresOf(summary) };
      },
    );
    channels.forEach((channel) => this.warnOfMarkers(channel));
    return { channels, warnings: [...this.warnings] };
  }

  /** A reading of all nines at the very end of a channel's range is more likely a marker than a measurement. */
  private warnOfMarkers({ name, min, max, samples }: ChannelSummary): void {
    const suspect = [min, max].find((value) => LIKELY_MARKER.test(String(value)));
    const isRamp = min === 0 && max === samples - 1;
    if (suspect === undefined || isRamp) return;
    this.warn(`"${name}" reaches ${suspect}. If that marks a missing sample, name it among the missing values.`);
  }
}
