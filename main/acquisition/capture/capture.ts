import { between, type Block } from '#app/acquisition/block.ts';
import { channelPlace } from '#app/acquisition/endurance/endurance-watch.ts';
import { bytesText, forecast, reserveBytes, type Inflow } from '#app/acquisition/endurance/forecast.ts';
import type { CaptureStatus, ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { Counts } from '#app/acquisition/reading-stream.ts';
import { crossingFinder, type Trigger } from '#app/acquisition/trigger.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { StopReason } from '#app/recordings/recording.ts';
import { TrackWriter, type Feed, type WriterOptions } from '#main/acquisition/tracks/track-writer.ts';
import { toFailure } from '#main/base/failure.ts';
import type { Clock } from '#main/acquisition/station/clock.ts';
import type { Connection } from '#main/acquisition/station/connection.ts';
import { freeBytesIn } from '#main/files/free-space.ts';
import type { RigHalt } from './halt.ts';

/** With a connection's tick, this keeps every sample well within a second of the disk. */
const FLUSH_MS = 300;
/** Seconds that a timed recording waits past its end for readings still on their way. */
const STRAGGLE = 0.3;
const NO_COUNTS: Counts = { readings: 0, badFrames: 0, overRange: 0 };

/** A recording to make, as plain data. */
export interface CaptureOptions extends WriterOptions {
  duration?: number | undefined;
  trigger?: Trigger | undefined;
  /** The zeros that the trigger and the limits are reckoned from. */
  zeros?: readonly ZeroedChannel[] | undefined;
}

export interface CaptureEnd {
  /** Whether there is a recording. One without a sample is not kept. */
  kept: boolean;
  failure: string | undefined;
  stoppedBy: StopReason | undefined;
  stopText: string | undefined;
  cycles: number | undefined;
}

interface Surroundings {
  connections: readonly Connection[];
  clock: Clock;
  channelsOf(source: Connection): ZeroedChannel[];
  rig: RigHalt | undefined;
  /** Called once the recording is on the disk. */
  onStart(): void;
}

export const inflowOf = ({ stream, rate }: Connection): Inflow => ({ channels: stream.channels?.length ?? 0, rate });

/** One recording, from being armed to being closed. Whatever goes wrong ends it and keeps what was written. */
export class Capture {
  readonly ended: Promise<CaptureEnd>;
  private readonly options: CaptureOptions;
  private readonly around: Surroundings;
  private readonly resolve: (end: CaptureEnd) => void;
  private readonly feeds = new Map<Connection, { feed: Feed; countsBefore: Counts }>();
  private readonly trigger: { source: Connection; find(block: Block): number } | undefined;
  private readonly warnings = new Set<string>();
  private writer: TrackWriter | undefined;
  private timer: NodeJS.Timeout | undefined;
  private startedAt = 0;
  /** Where the set time runs from: the trigger, or else the first sample. */
  private timedFrom: number | undefined;
  private freeBytes: number | undefined;
  private halting: Promise<string | undefined> | undefined;
  private stopping = false;
  private notes = 0;

  /** Throws a UserError, with nothing written, if the options do not fit the channels. */
  constructor(options: CaptureOptions, around: Surroundings) {
    this.options = options;
    this.around = around;
    ({ promise: this.ended, resolve: this.resolve } = Promise.withResolvers<CaptureEnd>());
    this.trigger = options.trigger && this.watchFor(options.trigger);
    const isHeld = around.connections.some(({ history }) => history.keepsAll);
    if (!this.trigger) this.start(isHeld ? -Infinity : undefined);
    for (const { history } of around.connections) history.keepsAll = false;
  }

  status(): CaptureStatus {
    const { header, duration, endurance: plan } = this.options;
    const { writer, freeBytes, notes } = this;
    const { clock, connections } = this.around;
    const count = writer?.watch?.status();
    const secondsLeft = duration && Math.max(0, this.timeUp - clock());
    const outlook =
      count && freeBytes !== undefined
        ? forecast(plan!, connections.map(inflowOf), { ...count, freeBytes, secondsLeft })
        : undefined;
    return {
      state: writer ? 'recording' : 'armed',
      name: header.name,
      elapsed: writer ? clock() - this.startedAt : 0,
      duration,
      notes,
      gaps: writer ? writer.gaps + connections.filter(({ gapStart }) => gapStart !== undefined).length : 0,
      warnings: [...this.warnings],
      endurance: count && { ...count, plan: plan!, forecast: outlook },
    };
  }

  block(source: Connection, block: Block): void {
    this.guard(() => (this.writer ? this.write(source, block) : this.watch(source, block)));
  }

  gap(source: Connection, start: number, end?: number): void {
    const known = this.feeds.get(source);
    if (known) this.guard(() => this.writer!.gap(known.feed, start, end));
  }

  note(text: string): void {
    if (!this.writer) throw new UserError('The trigger has not fired yet, so there is no time to put a note at.');
    this.writer.note(this.around.clock(), text);
    this.notes++;
  }

  /** Tells the rig to stop, if the plan says how. Only the first call does. */
  halt(): Promise<string | undefined> {
    return (this.halting ??= this.around.rig?.halt() ?? Promise.resolve(undefined));
  }

  stop(reason: StopReason = 'user'): Promise<CaptureEnd> {
    for (const source of this.around.connections) if (!this.stopping) source.handOverAll();
    this.finish(reason, undefined);
    return this.ended;
  }

  /** Hands all that has come to the system, where it outlives this process. */
  save(): void {
    for (const source of this.around.connections) source.handOverAll();
    this.guard(() => void this.writer?.flush().catch(() => undefined));
  }

  private get timeUp(): number {
    return (this.timedFrom ?? this.startedAt) + (this.options.duration ?? Infinity);
  }

  private watchFor({ channel: name, level, edge }: Trigger): Capture['trigger'] {
    const { connections, channelsOf } = this.around;
    const all = connections.flatMap((source) =>
      channelsOf(source).map((channel, index) => ({ ...channel, source, index })),
    );
    const { source, index, zero = 0 } = all[channelPlace(all, name)]!;
    const findCrossing = crossingFinder(level + zero, edge);
    return { source, find: ({ columns }) => findCrossing(columns[index]!) };
  }

  private addFeed(source: Connection, countsBefore: Counts): Feed {
    const { instrument, stream, rate } = source;
    const feed = {
      name: instrument.name,
      channels: this.around.channelsOf(source),
      statedRate: stream.sampleRate,
      rate,
    };
    this.feeds.set(source, { feed, countsBefore });
    return feed;
  }

  /** `from`: the time from which readings that have already come are taken in. */
  private start(from: number | undefined): void {
    const { connections, clock, onStart } = this.around;
    const ready = connections.filter(({ stream }) => stream.channels);
    const feeds = ready.map((source) => this.addFeed(source, from === -Infinity ? NO_COUNTS : source.stream.counts));
    const writer = (this.writer = new TrackWriter(this.options, feeds, clock));
    this.startedAt = clock();
    this.timer = setInterval(() => this.guard(() => void this.tick()), FLUSH_MS);
    this.guard(() => {
      const earlier = ready.map(({ history }) => (from === undefined ? [] : history.since(from)));
      const first = Math.min(...earlier.flatMap((blocks) => blocks[0]?.times[0] ?? []));
      if (first < Infinity) writer.begin(first);
      ready.forEach((source, index) => {
        this.doubtZero(source, feeds[index]!);
        earlier[index]!.forEach((block) => this.block(source, block));
        if (source.gapStart !== undefined) this.gap(source, source.gapStart);
      });
      if (!this.stopping) void this.tick().then(onStart);
    });
  }

  /** A zero that was taken before the instrument restarted no longer holds, and nor does that of a recording's first part. */
  private doubtZero({ zeroDoubt, lastZeroDoubt, stream, protocol }: Connection, feed: Feed): void {
    const { resume } = this.options;
    const greeted =
      resume && protocol.mayTare && stream.hasGreeted ? 'started up again as its port was opened' : undefined;
    const cause = (resume ? lastZeroDoubt : zeroDoubt) ?? greeted;
    if (cause && (resume || feed.channels.some(({ zero }) => zero !== undefined))) this.writer!.doubtZero(feed, cause);
  }

  private watch(source: Connection, block: Block): void {
    const time = source === this.trigger?.source ? block.times[this.trigger.find(block)] : undefined;
    if (time === undefined) return;
    this.timedFrom = time;
    this.start(time - this.options.trigger!.preTrigger);
    if (!this.stopping) this.writer!.note(time, 'Trigger');
  }

  private write(source: Connection, block: Block): void {
    const writer = this.writer!;
    if (!this.feeds.has(source)) writer.addFeed(this.addFeed(source, NO_COUNTS));
    this.timedFrom ??= block.times[0];
    writer.append(this.feeds.get(source)!.feed, between(block, -Infinity, this.timeUp));
    const { end } = writer;
    if (end === undefined) return;
    void this.halt();
    if (this.around.connections.every(({ history }) => history.lastTime! >= end - 1e-3)) this.finish('user', undefined);
  }

  private async tick(): Promise<void> {
    const writer = this.writer!;
    this.passOnWarnings();
    const flushed = writer.flush().catch((error: unknown) => this.fail(error));
    if (this.around.clock() > Math.min(this.timeUp, writer.end ?? Infinity) + STRAGGLE) void this.stop('time');
    await Promise.all([flushed, this.watchDisk()]);
  }

  private passOnWarnings(): void {
    for (const source of this.around.connections) {
      for (const warning of source.warnings()) this.warn(`${source.instrument.name}: ${warning}`);
    }
  }

  private warn(warning: string): void {
    if (!this.warnings.has(warning)) this.writer!.warn(warning);
    this.warnings.add(warning);
  }

  /** An endurance test stops while there is still room for its last minute. */
  private async watchDisk(): Promise<void> {
    const { endurance, folder } = this.options;
    if (!endurance) return;
    const free = (this.freeBytes = await freeBytesIn(folder));
    if (
      free === undefined ||
      free >
        reserveBytes(
          endurance,
          [...this.feeds.values()].map(({ feed }) => ({ channels: feed.channels.length, rate: feed.rate })),
        )
    )
      return;
    this.finish('disk', `The disk is full, but for ${bytesText(free)}. Free some space, and resume the test.`, true);
  }

  private guard(work: () => void): void {
    if (this.stopping) return;
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    const { code, message } = toFailure(error);
    this.finish(code === 'storage' ? 'disk' : undefined, message);
  }

  /** A reason that the endurance test has met comes before any other. */
  private finish(reason: StopReason | undefined, failure: string | undefined, isSound = failure === undefined): void {
    if (this.stopping) return;
    this.stopping = true;
    clearInterval(this.timer);
    void this.close(this.writer?.watch?.stop?.reason ?? reason, failure, isSound).then(this.resolve);
  }

  private async close(
    stoppedBy: StopReason | undefined,
    failure: string | undefined,
    isSound: boolean,
  ): Promise<CaptureEnd> {
    const { writer } = this;
    const now = Math.min(this.around.clock(), this.timeUp);
    const haltFailure = await this.halt();
    if (!writer) return { kept: false, failure, stoppedBy, stopText: undefined, cycles: undefined };
    this.passOnWarnings();
    for (const [{ gapStart, stream }, { feed, countsBefore }] of this.feeds) {
      if (gapStart !== undefined) writer.gap(feed, gapStart, now);
      const count = (key: keyof Counts, what: string): void => {
        const added = stream.counts[key] - countsBefore[key];
        if (added > 0) this.warn(`${feed.name}: ${what}, stored as missing: ${added}.`);
      };
      count('badFrames', 'bad or lost frames');
      count('overRange', 'over-range values');
    }
    if (haltFailure) this.warn(haltFailure);
    if (failure) this.warn(`The recording stopped early. ${failure}`);
    const kept = !writer.isEmpty;
    const lateFailure = await writer.finish(stoppedBy, isSound).then(
      () => undefined,
      (error: unknown) => toFailure(error).message,
    );
    const { stop, note } = writer.watch ?? {};
    const stopText = [stop?.text, haltFailure].filter(Boolean).join(' ') || undefined;
    return { kept, failure: failure ?? lateFailure, stoppedBy, stopText, cycles: note?.cycles };
  }
}
