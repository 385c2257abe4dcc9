import type { Block } from '#app/acquisition/block.ts';
import type { RowStore } from '#app/acquisition/endurance/peak-keeper.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import type { ChannelAppender, RecordingWriter, SeriesAppender } from '#main/recordings/recording-writer.ts';

/** The stored rate is renewed when the measured one has moved by this share. Each renewal rewrites the manifest. */
const RATE_TOLERANCE = 0.005;
/** A stated rate stands until the times have left it by this share and by these seconds. */
const [STATED_SHARE, STATED_SECONDS] = [0.0005, 0.05];

/** Channels of a recording that share their times. */
export class Track implements RowStore {
  private readonly writer: RecordingWriter;
  private readonly clock: SeriesAppender;
  private readonly channels: ChannelAppender[];
  private readonly statedRate: number | undefined;
  private storedRate: number;
  /** The time of the last row, unless it was missing. */
  private previous = NaN;
  private steps = 0;
  private seconds = 0;

  /** In a recording that is resumed, these are the stored channels of the same names. */
  constructor(writer: RecordingWriter, channels: readonly Channel[], statedRate: number | undefined) {
    this.writer = writer;
    this.statedRate = statedRate;
    this.storedRate = statedRate ?? 0;
    const stored = channels.map(({ name }) => writer.resumed.find(({ channel }) => channel.name === name));
    const clock = (this.clock = stored[0]?.clock ?? writer.addClock());
    this.channels = channels.map(
      ({ name, unit }, index) =>
        stored[index]?.appender ?? writer.addChannel({ name, unit, sampleRate: statedRate ?? null, clock }),
    );
  }

  get length(): number {
    return this.clock.length;
  }

  append({ times, columns }: Block): void {
    // Times go first: should the disk fill up, a sample without its time would be of no use.
    this.clock.append(times);
    this.channels.forEach((channel, index) => channel.append(columns[index]!));
  }

  appendMissing(time: number): void {
    this.append({ times: Float64Array.of(time), columns: this.channels.map(() => Float64Array.of(NaN)) });
  }

  /** For the only track of its recording. */
  rewind(length: number): void {
    this.writer.rewind(length);
  }

  /** Takes the instrument's rows into the sample rate. A step to or from a missing row is no part of it. */
  measure({ times, columns }: Block): void {
    const first = columns[0]!;
    for (let row = 0; row < times.length; row++) {
      const isMissing = Number.isNaN(first[row]) && columns.every((column) => Number.isNaN(column[row]));
      const time = isMissing ? NaN : times[row]!;
      if (time > this.previous) {
        this.steps++;
        this.seconds += time - this.previous;
      }
      this.previous = time;
    }
  }

  renewRate(final = false): void {
    const { statedRate, steps, seconds } = this;
    if (!(seconds > 0)) return;
    const isAsStated =
      statedRate && Math.abs(steps / statedRate - seconds) <= Math.max(STATED_SECONDS, STATED_SHARE * seconds);
    const sampleRate = isAsStated ? statedRate : Number((steps / seconds).toPrecision(6));
    if (Math.abs(sampleRate - this.storedRate) <= (final ? 0 : RATE_TOLERANCE * sampleRate)) return;
    this.storedRate = sampleRate;
    for (const channel of this.channels) channel.describe({ sampleRate });
  }
}
