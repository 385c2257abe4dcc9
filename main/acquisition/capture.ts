import { between, type Block } from '#app/acquisition/block.ts';
import type { CaptureStatus } from '#app/acquisition/live-view.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { toFailure } from '#main/base/failure.ts';
import type { RecordingHeader } from '#main/recordings/recording-writer.ts';
import type { Clock } from './clock.ts';
import type { Connection } from './connection.ts';
import { Recorder } from './recorder.ts';

/** With a connection's tick, this keeps every sample well within a second of the disk. */
const FLUSH_MS = 300;
/** Seconds that a timed recording waits past its end for readings still on their way. */
const STRAGGLE = 0.3;

export interface CaptureOptions {
  folder: string;
  header: RecordingHeader;
  duration?: number | undefined;
  /** `find` gives the row of a block at which to start, or -1. */
  trigger?: { source: Connection; find(block: Block): number; preTrigger: number } | undefined;
  /** Called once the recording is on the disk. */
  onStart?(): void;
}

interface CaptureEnd {
  /** Whether there is a recording. One without a sample is not kept. */
  kept: boolean;
  failure: string | undefined;
}

interface Sources {
  connections: readonly Connection[];
  clock: Clock;
  channelsOf(source: Connection): Channel[];
}

/** One recording, from being armed to being closed. Whatever goes wrong ends it and keeps what was written. */
export class Capture {
  readonly ended: Promise<CaptureEnd>;
  private readonly options: CaptureOptions;
  private readonly sources: Sources;
  private readonly resolve: (end: CaptureEnd) => void;
  private recorder: Recorder | undefined;
  private timer: NodeJS.Timeout | undefined;
  private startedAt = 0;
  /** Where the set time runs from: the trigger, or else the first sample. */
  private triggeredAt: number | undefined;
  private stopping = false;
  private readonly marks = { notes: 0, gaps: 0 };

  constructor(options: CaptureOptions, sources: Sources) {
    this.options = options;
    this.sources = sources;
    ({ promise: this.ended, resolve: this.resolve } = Promise.withResolvers<CaptureEnd>());
    if (!options.trigger) this.start();
  }

  status(): CaptureStatus {
    const { header, duration } = this.options;
    const elapsed = this.recorder ? this.sources.clock() - this.startedAt : 0;
    return { state: this.recorder ? 'recording' : 'armed', name: header.name, elapsed, duration, ...this.marks };
  }

  block(source: Connection, block: Block): void {
    this.guard(() => (this.recorder ? this.write(source, block) : this.watch(source, block)));
  }

  gap(source: Connection, start: number, end?: number): void {
    if (!this.recorder) return;
    if (end === undefined) this.marks.gaps++;
    this.guard(() => this.recorder!.gap(source, start, end));
  }

  note(text: string): void {
    if (!this.recorder) throw new UserError('The trigger has not fired yet, so there is no time to put a note at.');
    this.recorder.mark({ kind: 'note', time: this.sources.clock(), text });
    this.marks.notes++;
  }

  stop(): Promise<CaptureEnd> {
    for (const source of this.sources.connections) source.handOver();
    this.finish(undefined);
    return this.ended;
  }

  private get end(): number {
    return (this.triggeredAt ?? this.recorder?.origin ?? this.startedAt) + (this.options.duration ?? Infinity);
  }

  private start(origin?: number): void {
    const { folder, header, onStart } = this.options;
    const recorder = (this.recorder = new Recorder(folder, header));
    recorder.origin = origin;
    this.startedAt = this.sources.clock();
    this.timer = setInterval(() => this.guard(() => this.tick()), FLUSH_MS);
    this.guard(() => {
      for (const source of this.sources.connections) {
        if (source.stream.channels)
          recorder.addTrack(source, this.sources.channelsOf(source), { ...source.stream.counts });
        if (source.gapStart !== undefined) this.gap(source, source.gapStart);
      }
      this.tick();
      onStart?.();
    });
  }

  private watch(source: Connection, block: Block): void {
    const { trigger } = this.options;
    const time = source === trigger?.source ? block.times[trigger.find(block)] : undefined;
    if (time === undefined) return;
    this.triggeredAt = time;
    const earlier = this.sources.connections.map((each) => each.history.since(time - trigger!.preTrigger));
    this.start(Math.min(...earlier.flatMap((blocks) => blocks[0]?.times[0] ?? [])));
    if (this.stopping) return;
    this.sources.connections.forEach((each, index) => earlier[index]!.forEach((kept) => this.write(each, kept)));
    this.recorder!.mark({ kind: 'note', time, text: 'Trigger' });
  }

  private write(source: Connection, block: Block): void {
    const recorder = this.recorder!;
    if (!recorder.has(source))
      recorder.addTrack(source, this.sources.channelsOf(source), { readings: 0, badFrames: 0, overRange: 0 });
    recorder.origin ??= block.times[0];
    recorder.append(source, between(block, -Infinity, this.end));
  }

  private tick(): void {
    this.recorder!.flush().catch((error: unknown) => this.finish(toFailure(error).message));
    if (this.sources.clock() > this.end + STRAGGLE) void this.stop();
  }

  private guard(work: () => void): void {
    if (this.stopping) return;
    try {
      work();
    } catch (error) {
      this.finish(toFailure(error).message);
    }
  }

  private finish(failure: string | undefined): void {
    if (this.stopping) return;
    this.stopping = true;
    clearInterval(this.timer);
    const { recorder } = this;
    if (!recorder) return this.resolve({ kept: false, failure });
    const now = Math.min(this.sources.clock(), this.end);
    for (const source of this.sources.connections) {
      if (source.gapStart !== undefined) recorder.gap(source, source.gapStart, now);
    }
    const kept = !recorder.isEmpty;
    recorder.finish(failure).then(
      () => this.resolve({ kept, failure }),
      (error: unknown) => this.resolve({ kept, failure: failure ?? toFailure(error).message }),
    );
  }
}
