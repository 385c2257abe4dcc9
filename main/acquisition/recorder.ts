import { between, type Block } from '#app/acquisition/block.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import type { Counts } from '#app/acquisition/reading-stream.ts';
import type { RecordingMark } from '#app/recordings/recording.ts';
import { RecordingWriter, type RecordingHeader } from '#main/recordings/recording-writer.ts';
import type { Connection } from './connection.ts';
import { Track } from './track.ts';

/** Writes the blocks of several instruments into one recording, timed from its first sample. */
export class Recorder {
  /** The shared clock's time at the first sample. */
  origin: number | undefined;
  private readonly writer: RecordingWriter;
  private readonly tracks = new Map<Connection, { track: Track; countsBefore: Counts }>();
  private readonly warned = new Set<Connection>();

  constructor(folder: string, header: RecordingHeader) {
    this.writer = new RecordingWriter(folder, { ...header, live: true });
  }

  get isEmpty(): boolean {
    return [...this.tracks.values()].every(({ track }) => track.length === 0);
  }

  has(source: Connection): boolean {
    return this.tracks.has(source);
  }

  /** Faults from `countsBefore` on are this recording's. */
  addTrack(source: Connection, channels: readonly Channel[], countsBefore: Counts): void {
    this.tracks.set(source, { track: new Track(this.writer, channels, source.protocol.sampleRate), countsBefore });
  }

  append(source: Connection, block: Block): void {
    if (this.origin !== undefined) this.tracks.get(source)?.track.append(between(block, this.origin), this.origin);
  }

  gap(source: Connection, start: number, end: number | undefined): void {
    this.tracks.get(source)?.track.skipGap();
    const duration = end === undefined ? undefined : Math.max(0, this.timeOf(end) - this.timeOf(start));
    this.mark({ kind: 'gap', time: start, duration, text: `No readings from ${source.instrument.name}` });
  }

  /** `mark.time` is on the shared clock. */
  mark(mark: RecordingMark): void {
    this.writer.mark({ ...mark, time: this.timeOf(mark.time) });
  }

  /** Once this has returned, all that was appended outlives the process. The promise is the disk's own sync. */
  flush(): Promise<void> {
    for (const [source, { track }] of this.tracks) {
      track.renewRate();
      const warning = source.clockWarning();
      if (warning && !this.warned.has(source)) this.writer.warn(`${source.instrument.name}: ${warning}`);
      if (warning) this.warned.add(source);
    }
    return this.writer.flush();
  }

  async finish(failure: string | undefined): Promise<void> {
    if (this.isEmpty) return this.writer.discard();
    for (const [{ instrument, stream }, { track, countsBefore }] of this.tracks) {
      track.renewRate(true);
      const warn = (count: number, what: string): void => {
        if (count > 0) this.writer.warn(`${instrument.name}: ${what}, stored as missing: ${count}.`);
      };
      warn(stream.counts.badFrames - countsBefore.badFrames, 'bad or lost frames');
      warn(stream.counts.overRange - countsBefore.overRange, 'over-range values');
    }
    if (failure) this.writer.warn(`The recording stopped early. ${failure}`);
    await this.writer.finish();
  }

  private timeOf(time: number): number {
    return Math.max(0, time - (this.origin ?? time));
  }
}
