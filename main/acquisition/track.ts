import type { Block } from '#app/acquisition/block.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import type { ChannelAppender, RecordingWriter, SeriesAppender } from '#main/recordings/recording-writer.ts';

/** The stored rate is renewed when the measured one has moved by this share. Each renewal rewrites the manifest. */
const RATE_TOLERANCE = 0.005;

/** One instrument's channels in a recording, with the times that they share. */
export class Track {
  private readonly clock: SeriesAppender;
  private readonly channels: ChannelAppender[];
  private readonly statedRate: number | undefined;
  private storedRate = 0;
  private previous: number | undefined;
  private steps = 0;
  private seconds = 0;

  constructor(writer: RecordingWriter, channels: readonly Channel[], statedRate: number | undefined) {
    this.statedRate = statedRate;
    const clock = (this.clock = writer.addClock());
    this.channels = channels.map(({ name, unit }) =>
      writer.addChannel({ name, unit, sampleRate: statedRate ?? null, clock }),
    );
  }

  get length(): number {
    return this.clock.length;
  }

  append({ times, columns }: Block, origin: number): void {
    if (times.length === 0) return;
    // Times go first: should the disk fill up, a sample without its time would be of no use.
    this.clock.append(times.map((time) => time - origin));
    this.channels.forEach((channel, index) => channel.append(columns[index]!));
    this.steps += times.length - (this.previous === undefined ? 1 : 0);
    this.seconds += times.at(-1)! - (this.previous ?? times[0]!);
    this.previous = times.at(-1);
  }

  /** The step across a gap is no part of the rate. */
  skipGap(): void {
    this.previous = undefined;
  }

  renewRate(final = false): void {
    if (this.statedRate !== undefined || !(this.seconds > 0)) return;
    const sampleRate = Number((this.steps / this.seconds).toPrecision(6));
    if (!final && Math.abs(sampleRate - this.storedRate) <= RATE_TOLERANCE * sampleRate) return;
    this.storedRate = sampleRate;
    for (const channel of this.channels) channel.describe({ sampleRate });
  }
}
