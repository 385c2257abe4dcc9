import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingMark, RecordingSource } from '#app/recordings/recording.ts';
import { summariseSeries } from './chunk-records.ts';
import { HELD_PATIENCE_MS, isHeldElsewhere, renameDurably, renamePatiently, storageError } from '#main/base/disk.ts';
import { CHUNK_LENGTH, seriesFiles } from './layout.ts';
import {
  LAYOUT_VERSION,
  readManifest,
  renewManifest,
  totalsOf,
  writeManifest,
  type Manifest,
  type ManifestChannel,
} from './manifest.ts';
import { draftFolder } from './recording-folders.ts';
import { SeriesReader } from './series-reader.ts';
import { SeriesWriter } from './series-writer.ts';
import { claimFolder, hasLiveWriter, HEARTBEAT_MS, releaseFolder, renewClaim } from './writer-claim.ts';

/** Series whose files stay open, and that are synced side by side. A process may hold only so many files. */
const MOST_KEPT_OPEN = 128;
/** The most samples of a series whose records a reader of a live recording has to add up. */
const SETTLE_EVERY = 32 * CHUNK_LENGTH;
/** How long the last manifest waits for another program to let go of the one before. */
const PATIENCE_MS = 30_000;

export interface RecordingHeader {
  name: string;
  source: RecordingSource;
  /** ISO 8601; now, when absent. */
  createdAt?: string;
  /** A live recording can be read from the start and outlives a crash. Any other appears only once it is finished. */
  live?: boolean;
  keeps?: 'peaks' | undefined;
  /** It is thrown away when the program ends, so nothing waits for the disk. */
  isScratch?: boolean | undefined;
}

/** What a recorder notes beside the samples. */
export type RecordingProgress = Pick<Manifest, 'origin' | 'count' | 'stoppedBy'>;

/** Takes a channel's samples or a clock's times. */
export interface SeriesAppender {
  readonly series: number;
  readonly length: number;
  /** Copies the values. NaN is a missing sample, and ±∞ one over range. */
  append(values: Float64Array | readonly number[]): void;
}

export interface ChannelDescription {
  name: string;
  unit: string;
  sampleRate: number | null;
  /** Seconds by which all its times are later. */
  start?: number | undefined;
  /** Gives each sample its own time, in seconds from the recording's first. Channels may share a clock. */
  clock?: SeriesAppender | undefined;
}

export interface ChannelAppender extends SeriesAppender {
  /** For what is known only later, such as the rate, or that time was even and needs no clock after all. */
  describe(changes: Partial<ChannelDescription>): void;
}

/** Writes a recording into `folder`, whose name is its id. A failed write throws a UserError of code `storage`. */
export class RecordingWriter {
  /** Of a recording that is resumed: the channels that it has, in their order. */
  readonly resumed: { channel: ManifestChannel; appender: ChannelAppender; clock: SeriesAppender }[] = [];
  private readonly target: string;
  private readonly folder: string;
  private readonly manifest: Manifest;
  private readonly series: SeriesWriter[] = [];
  private readonly isScratch: boolean;
  private manifestChanged = false;
  private syncing: Promise<void> | undefined;
  private renewing: Promise<void> | undefined;
  private closed = false;
  private lastHeartbeat = Date.now();
  private rewinds = 0;

  /** With `resume` for a header, it goes on with the live recording that is in the folder, finished or not. */
  constructor(folder: string, header: RecordingHeader | 'resume') {
    this.target = folder;
    this.isScratch = header !== 'resume' && header.isScratch === true;
    this.folder = header === 'resume' || header.live ? folder : draftFolder(folder);
    if (header === 'resume') {
      this.manifest = { ...readManifest(folder), finished: false, stoppedBy: undefined };
      if (hasLiveWriter(folder)) throw new UserError(`"${this.manifest.name}" is still being recorded.`, 'conflict');
      this.guard(() => this.reopen());
      return;
    }
    const { name, source, createdAt = new Date().toISOString(), live = false, keeps } = header;
    const version = LAYOUT_VERSION;
    this.manifest = { version, name, createdAt, finished: false, source, keeps, channels: [], marks: [], warnings: [] };
    this.guard(() => {
      mkdirSync(dirname(folder), { recursive: true });
      mkdirSync(this.folder);
      try {
        claimFolder(this.folder, live);
        if (live) writeManifest(this.folder, this.manifest);
      } catch (error) {
        this.discard();
        throw error;
      }
    });
  }

  get marks(): readonly RecordingMark[] {
    return this.manifest.marks;
  }

  addClock(): SeriesAppender {
    return this.guard(() => this.openSeries(false));
  }

  addChannel(description: ChannelDescription): ChannelAppender {
    const series = this.addClock();
    const channel: ManifestChannel = { name: '', unit: '', sampleRate: null, series: series.series };
    const appender = this.describable(series, channel);
    appender.describe(description);
    this.manifest.channels.push(channel);
    return appender;
  }

  /** Drops all but the first `length` samples of every series, so that what follows can be written again in more detail. */
  rewind(length: number): void {
    const { settled } = this.manifest;
    this.guard(() =>
      this.series.forEach((series, index) => {
        series.write();
        series.continueFrom(length, settled?.[index]);
      }),
    );
    this.rewinds++;
    if (settled?.some(({ count }) => count > length))
      this.note({ settled: this.series.map((series) => series.settled) });
  }

  note(progress: RecordingProgress & Pick<Manifest, 'settled'>): void {
    Object.assign(this.manifest, progress);
    this.manifestChanged = true;
  }

  /** A gap replaces one that began at the same time, so it can be marked at once and given its duration later. */
  mark(mark: RecordingMark): void {
    const replaced = (other: RecordingMark): boolean =>
      mark.kind === 'gap' && other.kind === 'gap' && other.time === mark.time;
    const kept = this.manifest.marks.filter((other) => !replaced(other));
    this.manifest.marks = [...kept, mark].sort((first, second) => first.time - second.time);
    this.manifestChanged = true;
  }

  warn(warning: string): void {
    if (!this.manifest.warnings.includes(warning)) this.manifest.warnings.push(warning);
    this.manifestChanged = true;
  }

  /**
   * As soon as the call returns, all samples are visible to readers and outlive this process. The promise settles after
   * the disk's next sync, which a caller need not wait for before it appends or flushes again.
   */
  async flush(): Promise<void> {
    this.guard(() => this.series.forEach((series) => series.write()));
    this.syncing ??= this.syncAndSettle().finally(() => (this.syncing = undefined));
    await Promise.all([this.syncing, this.describeOnDisk()]);
  }

  /** Writes the manifest if it has changed. While another program holds the old one, that is left for the next time. */
  describeOnDisk(): Promise<void> {
    if (this.renewing || !this.manifestChanged) return this.renewing ?? Promise.resolve();
    this.manifestChanged = false;
    return (this.renewing = renewManifest(this.folder, this.manifest)
      .catch((error: unknown) => {
        this.manifestChanged = true;
        if (!isHeldElsewhere(error) && !this.closed) throw storageError(error, dirname(this.target));
      })
      .finally(() => (this.renewing = undefined)));
  }

  /** Completes the recording. A live one keeps whatever fits on a full disk; any other is kept whole or not at all. */
  async finish(source: Partial<RecordingSource> = {}): Promise<void> {
    const live = this.folder === this.target;
    try {
      await this.syncing?.catch((error: unknown) => this.noteLoss(error));
      await this.renewing?.catch(() => undefined);
      if (live) releaseFolder(this.folder);
      this.writeRemainder(live);
      if (!this.isScratch) await this.sync();
      this.close();
      this.removeUnusedClocks();
      await this.writeLastManifest({
        ...this.manifest,
        finished: true,
        settled: undefined,
        source: { ...this.manifest.source, ...source },
        channels: this.manifest.channels.map((channel) => ({
          ...channel,
          totals: totalsOf(this.folder, channel, this.manifest.settled),
        })),
      });
      if (live) return;
      (this.isScratch ? renamePatiently : renameDurably)(this.folder, this.target, HELD_PATIENCE_MS);
      releaseFolder(this.target);
    } catch (error) {
      if (live) this.close();
      else this.discard();
      throw storageError(error, dirname(this.target));
    }
  }

  /** Removes all that was written. */
  discard(): void {
    this.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private openSeries(exists: boolean): SeriesAppender {
    const series = this.series.length;
    const writer = new SeriesWriter(seriesFiles(this.folder, series), series < MOST_KEPT_OPEN, exists);
    this.series.push(writer);
    return {
      series,
      get length() {
        return writer.length;
      },
      append: (values) =>
        this.guard(() => writer.append(values instanceof Float64Array ? values : Float64Array.from(values))),
    };
  }

  private describable(series: SeriesAppender, channel: ManifestChannel): ChannelAppender {
    const describe = (changes: Partial<ChannelDescription>): void => {
      channel.name = changes.name ?? channel.name;
      channel.unit = changes.unit ?? channel.unit;
      if (changes.sampleRate !== undefined) channel.sampleRate = usableRate(changes.sampleRate);
      if (changes.start) channel.start = changes.start;
      if ('clock' in changes) channel.clock = changes.clock?.series;
      this.manifestChanged = true;
    };
    return Object.assign(series, { describe });
  }

  /** A writer that died may have left the series of one clock at different lengths, and the last times unsound. */
  private reopen(): void {
    const { folder, manifest } = this;
    const { channels, settled = [] } = manifest;
    claimFolder(folder, true);
    const count = Math.max(-1, ...channels.map(({ series }) => series)) + 1;
    // Series that were begun after the last manifest belong to no channel.
    for (let series = count; existsSync(seriesFiles(folder, series).samples); series++) this.removeSeries(series);
    const appenders = Array.from({ length: count }, () => this.openSeries(true));
    for (const [clock, timed] of Map.groupBy(channels, (channel) => channel.clock!)) {
      const all = [clock, ...timed.map(({ series }) => series)];
      const stored = Math.min(
        ...all.map((series) => summariseSeries(seriesFiles(folder, series), settled[series]).count),
      );
      const start = Math.max(0, stored - 2 * CHUNK_LENGTH);
      const times = new SeriesReader(seriesFiles(folder, clock), stored, () => undefined).read(start, stored - start);
      const length = start + times.findLastIndex(Number.isFinite) + 1;
      for (const series of all) this.series[series]!.continueFrom(length, settled[series]);
    }
    for (const channel of channels) {
      delete channel.totals;
      this.resumed.push({
        channel,
        appender: this.describable(appenders[channel.series]!, channel),
        clock: appenders[channel.clock!]!,
      });
    }
    this.note({ settled: this.series.map((series) => series.settled) });
  }

  private async syncAndSettle(): Promise<void> {
    const { rewinds } = this;
    const settled = this.series.map((series) => series.settled);
    await this.sync();
    const isDue = settled.some(
      ({ count }, series) => count - (this.manifest.settled?.[series]?.count ?? 0) >= SETTLE_EVERY,
    );
    if (isDue && rewinds === this.rewinds) this.note({ settled });
  }

  private async writeLastManifest(manifest: Manifest): Promise<void> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await delay(200)) {
      try {
        return writeManifest(this.folder, manifest, this.isScratch);
      } catch (error) {
        if (!isHeldElsewhere(error) || (error as NodeJS.ErrnoException).syscall !== 'rename' || Date.now() > deadline)
          throw error;
      }
    }
  }

  private removeSeries(series: number): void {
    Object.values(seriesFiles(this.folder, series)).forEach((path: string) => rmSync(path, { force: true }));
  }

  private writeRemainder(keepWhatFits: boolean): void {
    for (const series of this.series) {
      try {
        series.write();
      } catch (error) {
        if (!keepWhatFits) throw error;
        this.noteLoss(error);
      }
    }
  }

  private noteLoss(error: unknown): void {
    this.warn(`The last samples could not be saved. ${storageError(error, 'the workspace').message}`);
  }

  private removeUnusedClocks(): void {
    const used = new Set(this.manifest.channels.flatMap(({ series, clock }) => [series, clock]));
    for (const series of this.series.keys()) {
      if (!used.has(series)) this.removeSeries(series);
    }
  }

  private async sync(): Promise<void> {
    for (let first = 0; first < this.series.length && !this.closed; first += MOST_KEPT_OPEN) {
      const batch = this.series.slice(first, first + MOST_KEPT_OPEN);
      const outcomes = await Promise.allSettled(batch.map((series) => series.sync()));
      const failure = outcomes.find((outcome) => outcome.status === 'rejected');
      if (failure && !this.closed) throw storageError(failure.reason, dirname(this.target));
    }
  }

  private close(): void {
    if (!this.closed) this.series.forEach((series) => series.close());
    this.closed = true;
  }

  private guard<Result>(write: () => Result): Result {
    if (this.closed) throw new Error('The recording is already closed.');
    if (Math.abs(Date.now() - this.lastHeartbeat) >= HEARTBEAT_MS) {
      this.lastHeartbeat = Date.now();
      renewClaim(this.folder);
    }
    try {
      return write();
    } catch (error) {
      throw storageError(error, dirname(this.target));
    }
  }
}

function usableRate(sampleRate: number | null): number | null {
  return sampleRate !== null && sampleRate > 0 && sampleRate < Infinity ? sampleRate : null;
}
