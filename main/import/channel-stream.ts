import { CodeWatch, isEndOfRange } from '#app/import/code-watch.ts';
import { blankOverRange, emptySummary, mergeSummaries, summarise, type Summary } from '#app/recordings/summary.ts';
import type { ChannelHeader, WriteSamples } from './format.ts';

/** No reading is this large. Instruments write 9.9E37, 9.99999E+99 and the like for over range. */
const BEYOND_ANY_RANGE = 1e30;
/** What SCPI instruments send for no reading. */
const NO_READING = [9.91e37, Math.fround(9.91e37)];

export interface StreamSettings {
  /** The user's. An empty list says that no number is a code. */
  missingValues: readonly number[] | undefined;
  keepsOverRange: boolean | undefined;
  pass: WriteSamples | undefined;
}

/**
 * One channel's samples on their way to a listener: it marks those that are no readings, and sums up the rest.
 * Only the whole channel shows whether a −9999 is a code. So from the first such value on, the samples are held back
 * until the file is read a second time.
 */
export class ChannelStream {
  readonly header: ChannelHeader;
  summary: Summary = emptySummary;
  private readonly settings: StreamSettings;
  private readonly overRange: number[];
  private readonly missing: number[];
  private watch: CodeWatch | undefined;
  /** How many samples the listener has. */
  private passed = 0;
  private isHeldBack = false;

  constructor(header: ChannelHeader, settings: StreamSettings) {
    this.header = header;
    this.settings = settings;
    this.overRange = [...(header.overRangeValues ?? [])];
    this.missing = [...NO_READING, ...(header.missingValues ?? []), ...(settings.missingValues ?? [])];
    this.watch = settings.missingValues?.length === 0 ? undefined : new CodeWatch();
  }

  write(read: Float64Array): void {
    let [values, summary] = [read, summarise(read)];
    if (this.mayHoldMarkers(summary)) {
      values = read.map((value) => this.meaningOf(value));
      summary = summarise(values);
    }
    const before = this.summary.count;
    this.summary = mergeSummaries(this.summary, summary);
    this.watch?.push(values, summary);
    if (this.watch?.hasSuspects) this.isHeldBack = true;
    if (this.isHeldBack || this.summary.count <= this.passed) return;
    const { pass, keepsOverRange } = this.settings;
    if (before < this.passed) values = values.subarray(this.passed - before);
    this.passed = this.summary.count;
    pass?.(summary.overRange > 0 && !keepsOverRange ? blankOverRange(values.slice()) : values);
  }

  /** Ends the first reading. A channel that was held back is then ready for all its samples again. */
  settle(): ReturnType<CodeWatch['finish']> & { isWantedAgain: boolean } {
    const { codes = [], doubtful = [] } = this.watch?.finish() ?? {};
    const isWantedAgain = this.isHeldBack;
    if (isWantedAgain) this.summary = emptySummary;
    [this.watch, this.isHeldBack] = [undefined, false];
    for (const code of codes) (isEndOfRange(code) ? this.overRange : this.missing).push(code);
    return { codes, doubtful, isWantedAgain };
  }

  private mayHoldMarkers({ min, max }: Summary): boolean {
    const isWithin = (marker: number): boolean => marker >= min && marker <= max;
    return Math.max(max, -min) >= BEYOND_ANY_RANGE || this.overRange.some(isWithin) || this.missing.some(isWithin);
  }

  private meaningOf(value: number): number {
    if (this.overRange.includes(value)) return value * Infinity;
    if (this.missing.includes(value)) return NaN;
    return Math.abs(value) >= BEYOND_ANY_RANGE ? value * Infinity : value;
  }
}
