import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { RecordingMark, RecordingSource } from '#app/recordings/recording.ts';
import { renameDurably, storageError } from './disk.ts';
import { seriesFiles } from './layout.ts';
import { LAYOUT_VERSION, totalsOf, writeManifest, type Manifest, type ManifestChannel } from './manifest.ts';
import { draftFolder } from './recording-folders.ts';
import { SeriesWriter } from './series-writer.ts';
import { claimFolder, releaseFolder } from './writer-claim.ts';

/** Series whose files stay open, and that are synced side by side. A process may hold only so many files. */
const MOST_KEPT_OPEN = 128;

export interface RecordingHeader {
  name: string;
  source: RecordingSource;
  /** ISO 8601; now, when absent. */
  createdAt?: string;
  /** A live recording can be read from the start and outlives a crash. Any other appears only once it is finished. */
  live?: boolean;
}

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
  /** Gives each sample its own time, in seconds from the recording's first. Channels may share a clock. */
  clock?: SeriesAppender | undefined;
}

export interface ChannelAppender extends SeriesAppender {
  /** For what is known only later, such as the rate, or that time was even and needs no clock after all. */
  describe(changes: Partial<ChannelDescription>): void;
}

/** Writes a new recording into `folder`, whose name is its id. A failed write throws a UserError of code `storage`. */
export class RecordingWriter {
  private readonly target: string;
  private readonly folder: string;
  private readonly manifest: Manifest;
  private readonly series: SeriesWriter[] = [];
  private manifestChanged = false;
  private syncing: Promise<void> | undefined;
  private closed = false;

  constructor(folder: string, { name, source, createdAt = new Date().toISOString(), live = false }: RecordingHeader) {
    this.target = folder;
    this.folder = live ? folder : draftFolder(folder);
    const version = LAYOUT_VERSION;
    this.manifest = { version, name, createdAt, finished: false, source, channels: [], marks: [], warnings: [] };
    this.guard(() => {
      mkdirSync(dirname(folder), { recursive: true });
      mkdirSync(this.folder);
      try {
        claimFolder(this.folder);
        if (live) writeManifest(this.folder, this.manifest);
      } catch (error) {
        this.discard();
        throw error;
      }
    });
  }

  addClock(): SeriesAppender {
    const series = this.series.length;
    const writer = this.guard(() => new SeriesWriter(seriesFiles(this.folder, series), series < MOST_KEPT_OPEN));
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

  addChannel(description: ChannelDescription): ChannelAppender {
    const appender = this.addClock();
    const channel: ManifestChannel = { name: '', unit: '', sampleRate: null, series: appender.series };
    const describe = (changes: Partial<ChannelDescription>): void => {
      channel.name = changes.name ?? channel.name;
      channel.unit = changes.unit ?? channel.unit;
      if (changes.sampleRate !== undefined) channel.sampleRate = usableRate(changes.sampleRate);
      if ('clock' in changes) channel.clock = changes.clock?.series;
      this.manifestChanged = true;
    };
    describe(description);
    this.manifest.channels.push(channel);
    return Object.assign(appender, { describe });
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
   * As soon as the call returns, all that was appended is visible to readers and outlives this process. The promise
   * settles after the disk's next sync, which a caller need not wait for before it appends or flushes again.
   */
  async flush(): Promise<void> {
    this.guard(() => {
      this.series.forEach((series) => series.write());
      if (this.manifestChanged) writeManifest(this.folder, this.manifest);
      this.manifestChanged = false;
    });
    this.syncing ??= this.sync().finally(() => (this.syncing = undefined));
    await this.syncing;
  }

  /** Completes the recording. A live one keeps whatever fits on a full disk; any other is kept whole or not at all. */
  async finish(source: Partial<RecordingSource> = {}): Promise<void> {
    const live = this.folder === this.target;
    try {
      await this.syncing?.catch((error: unknown) => this.noteLoss(error));
      if (live) releaseFolder(this.folder);
      this.writeRemainder(live);
      await this.sync();
      this.close();
      this.removeUnusedClocks();
      writeManifest(this.folder, {
        ...this.manifest,
        finished: true,
        source: { ...this.manifest.source, ...source },
        channels: this.manifest.channels.map((channel) => ({ ...channel, totals: totalsOf(this.folder, channel) })),
      });
      if (live) return;
      renameDurably(this.folder, this.target);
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
      if (!used.has(series)) Object.values(seriesFiles(this.folder, series)).forEach((path: string) => rmSync(path));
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
