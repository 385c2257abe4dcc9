import { between, type Block } from '#app/acquisition/block.ts';
import { type CountNote, EnduranceWatch } from '#app/acquisition/endurance/endurance-watch.ts';
import { PeakKeeper } from '#app/acquisition/endurance/peak-keeper.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import { RowMerger } from '#app/acquisition/endurance/row-merger.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { StopReason } from '#app/recordings/recording.ts';
import type { Clock } from '#main/acquisition/station/clock.ts';
import { RecordingWriter, type RecordingHeader } from '#main/recordings/recording-writer.ts';
import { LossMarks } from './loss-marks.ts';
import { checkResumption, lastTimes, resumedWatch } from './resume.ts';
import { Track } from './track.ts';

/** Seconds between notes of the count. */
const NOTE_COUNT_EVERY = 1;
/** Seconds from the last row before a break to the missing row that stands for it. */
const JUST_AFTER = 1e-6;

/** One instrument's part in a recording. */
export interface Feed {
  name: string;
  channels: readonly ZeroedChannel[];
  statedRate: number | undefined;
  /** Readings per second, roughly. */
  rate: number;
}

export interface WriterOptions {
  folder: string;
  header: Pick<RecordingHeader, 'name' | 'source'>;
  endurance?: EndurancePlan | undefined;
  /** Where the history of its test has got to. Left out, a resumed recording goes on from its own count. */
  countFrom?: CountNote | undefined;
  /** Goes on with the recording that is in the folder. */
  resume?: boolean | undefined;
}

/** Writes the blocks of several instruments into one recording, timed from its first sample. */
export class TrackWriter {
  readonly watch: EnduranceWatch | undefined;
  private readonly writer: RecordingWriter;
  private readonly clock: Clock;
  private readonly feeds = new Map<Feed, { track: Track; marks: LossMarks }>();
  private readonly merger: RowMerger | undefined;
  private readonly peaks: { keeper: PeakKeeper; track: Track } | undefined;
  /** The shared clock's time at the first sample. */
  private origin: number | undefined;
  /** In a recording that is resumed: where the rows of each feed had ended, until it has new ones. */
  private readonly breaks = new Map<Feed, number>();
  private resumedOrigin: number | undefined;
  private countNotedAt = -Infinity;

  /** An endurance test, or one that is resumed, needs all its feeds from the start. Throws before it writes anything. */
  constructor({ folder, header, endurance, resume, countFrom }: WriterOptions, feeds: readonly Feed[], clock: Clock) {
    const keeps = endurance?.keep === 'peaks' ? 'peaks' : undefined;
    const channels = feeds.flatMap((feed) => feed.channels);
    const tracks = keeps ? [channels] : feeds.map((feed) => feed.channels);
    const from = resume ? checkResumption(folder, { ...header, keeps }, tracks) : undefined;
    this.clock = clock;
    if (endurance && from && !countFrom) this.watch = resumedWatch(folder, endurance, channels);
    else if (endurance)
      this.watch = new EnduranceWatch(endurance, channels, countFrom && { ...countFrom, time: from?.end ?? 0 });
    this.merger =
      endurance && new RowMerger(feeds.map(({ channels: { length }, rate }) => ({ channels: length, rate })));
    this.writer = new RecordingWriter(folder, resume ? 'resume' : { ...header, keeps, live: true });
    if (keeps) {
      const track = new Track(this.writer, channels, feeds[this.merger!.fastest]!.statedRate);
      this.peaks = { track, keeper: new PeakKeeper(track, this.watch!.lead!) };
    }
    for (const feed of feeds) this.addFeed(feed);
    if (!from) return;
    this.breakOff(lastTimes(folder));
    if (this.breaks.size > 0) this.resumedOrigin = clock() - (Date.now() - from.origin) / 1000;
  }

  get isEmpty(): boolean {
    return [...this.feeds.values()].every(({ track }) => track.length === 0);
  }

  get gaps(): number {
    return [...this.feeds.values()].reduce((count, { marks }) => count + marks.gaps, 0);
  }

  /** When the endurance test ends, on the shared clock, once it has met a reason to stop. */
  get end(): number | undefined {
    const stop = this.watch?.stop;
    return stop && stop.end + this.origin!;
  }

  addFeed(feed: Feed): void {
    const track = this.peaks?.track ?? new Track(this.writer, feed.channels, feed.statedRate);
    this.feeds.set(feed, { track, marks: new LossMarks(this.writer, feed.name) });
  }

  /** Says when the first new sample was taken. Only the first call counts. */
  begin(time: number): void {
    if (this.origin !== undefined) return;
    if (this.resumedOrigin === undefined) {
      this.origin = time;
      return this.writer.note({ origin: Date.now() - 1000 * (this.clock() - time) });
    }
    // The computer's date may have been set back meanwhile.
    this.origin = Math.min(this.resumedOrigin, time - Math.max(...this.breaks.values()) - 2 * JUST_AFTER);
  }

  append(feed: Feed, shared: Block): void {
    if (shared.times.length === 0) return;
    this.begin(shared.times[0]!);
    const origin = this.origin!;
    const { track, marks } = this.feeds.get(feed)!;
    const brokenAt = this.breaks.get(feed);
    const {
      times,
      columns,
      marks: found = [],
    } = between(shared, origin + (brokenAt === undefined ? 0 : brokenAt + 1.5 * JUST_AFTER));
    if (times.length === 0) return;
    const block = { times: times.map((time) => time - origin), columns };
    if (this.breaks.delete(feed)) marks.gap(brokenAt!, block.times[0]! - brokenAt!);
    for (const mark of found) {
      if (mark.kind === 'gap') marks.gap(this.timeOf(mark.time), mark.duration);
      else marks.zero(this.timeOf(mark.time), mark.cause);
    }
    if (this.merger) this.follow(this.merger.add([...this.feeds.keys()].indexOf(feed), block));
    if (this.peaks) return;
    const kept = between(block, -Infinity, this.watch?.stop?.end);
    track.measure(kept);
    track.append(kept);
  }

  /** The instrument has fallen silent, or is back if there is an `end`. Times are on the shared clock. */
  gap(feed: Feed, start: number, end: number | undefined): void {
    const { marks } = this.feeds.get(feed)!;
    if (this.breaks.has(feed)) return;
    if (end === undefined) marks.beginGap(this.timeOf(start));
    else marks.gap(this.timeOf(start), Math.max(0, this.timeOf(end) - this.timeOf(start)));
  }

  /** The instrument's zero may have changed before the first new sample. */
  doubtZero(feed: Feed, cause: string): void {
    this.feeds.get(feed)!.marks.zero(this.breaks.get(feed) ?? 0, cause);
  }

  note(time: number, text: string): void {
    this.writer.mark({ kind: 'note', time: this.timeOf(time), text });
  }

  warn(warning: string): void {
    this.writer.warn(warning);
  }

  /** Once this has returned, all that was appended outlives the process. The promise is the disk's own sync. */
  flush(): Promise<void> {
    for (const { track } of this.feeds.values()) track.renewRate();
    const count = this.watch?.note;
    if (count && count.time - this.countNotedAt >= NOTE_COUNT_EVERY) {
      this.countNotedAt = count.time;
      this.writer.note({ count: structuredClone(count) });
    }
    return this.writer.flush();
  }

  /** `isSound`: nothing has failed, so there is room and reason to write the last minute whole. */
  async finish(stoppedBy: StopReason | undefined, isSound: boolean): Promise<void> {
    if (this.isEmpty) return this.writer.discard();
    try {
      this.follow(this.merger?.take());
      this.watch?.end();
      if (isSound) this.peaks?.keeper.restoreWaveform();
      else this.peaks?.keeper.close();
    } catch (error) {
      if (isSound) throw error;
    } finally {
      const { stop, note: count } = this.watch ?? {};
      if (stop) this.writer.mark({ kind: 'note', time: stop.time, text: stop.text });
      if (count?.cycles === 0)
        this.warn('No cycles of the rig were found. Check the cycle channel, or give the smallest range of a cycle.');
      for (const { track } of this.feeds.values()) track.renewRate(true);
      this.writer.note({ stoppedBy, ...(count && { count }) });
      await this.writer.finish();
    }
  }

  private follow(merged: Block | undefined): void {
    if (!merged) return;
    const { block, ended } = this.watch!.add(merged);
    if (block.times.length === 0) return;
    this.peaks?.track.measure(block);
    this.peaks?.keeper.add(block, ended);
  }

  /** Ends the rows of before with a missing one, so that nothing is drawn or measured across the break. */
  private breakOff(ends: Map<string, number | undefined>): void {
    const ended = new Set<Track>();
    for (const [feed, { track, marks }] of this.feeds) {
      const time = ends.get(feed.channels[0]!.name);
      if (time === undefined) continue;
      if (!ended.has(track)) track.appendMissing(time + JUST_AFTER);
      ended.add(track);
      this.breaks.set(feed, time);
      marks.beginGap(time);
    }
    // The count must see that row too, as the analysis will.
    if (ended.size > 0) this.watch?.catchUp(Float64Array.of(Math.max(...this.breaks.values())), Float64Array.of(NaN));
  }

  private timeOf(time: number): number {
    return Math.max(0, time - (this.origin ?? this.resumedOrigin ?? time));
  }
}
