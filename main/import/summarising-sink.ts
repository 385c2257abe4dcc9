import { UserError } from '#app/errors/user-error.ts';
import type { ChannelSummary, FileSummary } from '#app/import/file-summary.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { withStarts } from '#app/import/starts.ts';
import { TimeStudy } from '#app/import/time-base.ts';
import { figuresOf } from '#app/recordings/summary.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { ChannelStream } from './channel-stream.ts';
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

const MOST_WARNINGS = 50;

const ignore = (): void => undefined;

/** The sink behind every reading of a file: it marks missing samples, studies time, and sums up each channel. */
export class SummarisingSink implements Sink {
  private readonly options: ReadOptions;
  private readonly listeners: Listeners;
  private readonly channels: ChannelStream[] = [];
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
    const pass = this.listeners.onChannel?.(header, this.channels.length);
    const { missingValues } = this.options;
    const channel = new ChannelStream(header, { missingValues, keepsOverRange: this.listeners.keepsOverRange, pass });
    this.channels.push(channel);
    return (values) => channel.write(values);
  }

  addClock(origin = 0): Clock {
    const study = new TimeStudy();
    let first: number | undefined;
    const clock: Clock = {
      origin,
      write(times) {
        study.push(times);
        first ??= times[0];
        pass?.(first ? times.map((time) => time - first!) : times);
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

  /** Settles which numbers are codes for no reading. If samples were held back, gives the sink to read the file into again. */
  settleCodes(): Sink | undefined {
    const verdicts = this.channels.map((channel) => ({ name: channel.header.name, channel, ...channel.settle() }));
    const warnOf = (kind: 'codes' | 'doubtful', words: (code: string, names: string) => string): void => {
      const found = verdicts.flatMap(({ name, [kind]: codes }) => codes.map((code) => ({ name, code })));
      for (const [code, places] of Map.groupBy(found, ({ code }) => formatPlain(code, 10))) {
        this.warn(words(code, listedInQuotes(places.map(({ name }) => name))));
      }
    };
    warnOf('codes', (code, names) => `${names}: ${code} is far from every other reading, and counts as no reading.`);
    warnOf(
      'doubtful',
      (code, names) =>
        `${names}: the readings reach ${code}. If that marks a missing sample, name it among the missing values.`,
    );
    if (!verdicts.some(({ isWantedAgain }) => isWantedAgain)) return undefined;
    return {
      addChannel() {
        const verdict = verdicts.shift();
        return verdict?.isWantedAgain ? (values) => verdict.channel.write(values) : ignore;
      },
      addClock: () => ({ origin: 0, write: ignore }),
      warn: ignore,
    };
  }

  finish(): Pick<FileSummary, 'channels' | 'startedAt' | 'warnings'> {
    const timeBases = new Map([...this.studies].map(([clock, study]) => [clock, study.finish()]));
    const given = this.options.sampleRate;
    const starts: (number | undefined)[] = [];
    const channels = this.channels.map(
      ({ header: { name, unit, group, timeBase, statedRate, start }, summary }): ChannelSummary => {
        const clock = typeof timeBase === 'object' ? timeBase : null;
        const times = clock ? timeBases.get(clock)! : undefined;
        const samples = summary.count - summary.missing;
        const stated = typeof timeBase === 'number' ? timeBase : statedRate;
        const timing = channelTiming({ stated, times, given }, (message) => this.warn(message));
        starts.push(clock ? clock.origin + times!.start : start);
        return { name, unit, group, samples, missing: summary.missing, ...timing, ...figuresOf(summary) };
      },
    );
    return { ...withStarts(channels, given ? [] : starts), warnings: [...this.warnings] };
  }
}
