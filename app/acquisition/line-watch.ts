import { countUnprintable, hintFor } from './hint.ts';
import type { Counts, ReadingStream } from './reading-stream.ts';

/** Seconds over which a line that carries readings is judged. */
const SPAN = 1;
/** Enough bytes to be sure that no frame fits, without waiting out the silence limit. */
const PLENTY = 400;

/** Judges a line a span at a time: how fast its readings come, and what to check if they do not. */
export class LineWatch {
  /** Readings per second. */
  rate: number | undefined;
  hint: string | undefined;
  private readonly binary: boolean;
  private start: number;
  private before: Counts = { readings: 0, badFrames: 0, overRange: 0 };
  private bytes = 0;
  private unprintable = 0;

  constructor(binary: boolean, now: number) {
    this.binary = binary;
    this.start = now;
  }

  hear(bytes: Uint8Array): void {
    this.bytes += bytes.length;
    this.unprintable += countUnprintable(bytes);
  }

  update(
    now: number,
    { counts, channels = [] }: Pick<ReadingStream, 'counts' | 'channels'>,
    silenceLimit: number,
  ): void {
    const readings = counts.readings - this.before.readings;
    const span = now - this.start;
    // The first readings put an end to a hint that there are none.
    if (readings > 0 && this.rate === undefined) this.hint = undefined;
    if (span < (readings > 0 || this.bytes > PLENTY ? Math.min(SPAN, silenceLimit) : silenceLimit)) return;
    const badFrames = counts.badFrames - this.before.badFrames;
    const overRange = counts.overRange - this.before.overRange;
    const { bytes, unprintable } = this;
    const values = readings * channels.length;
    this.hint = hintFor({ bytes, unprintable, readings, badFrames, overRange, values }, this.binary);
    this.rate = readings > 0 ? readings / span : undefined;
    [this.start, this.before, this.bytes, this.unprintable] = [now, { ...counts }, 0, 0];
  }
}
