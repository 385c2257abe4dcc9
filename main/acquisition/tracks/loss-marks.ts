import type { RecordingMark } from '#app/recordings/recording.ts';
import type { RecordingWriter } from '#main/recordings/recording-writer.ts';

/** Seconds. A gap that follows another this closely joins its mark. */
const CLOSE = 0.1;
/** Beyond this many marks every gap joins the last, so that a bad cable cannot swell the manifest for a week. */
const MOST_MARKS = 1000;

/** Marks one instrument's gaps and changes of zero. A mark that stands for several gaps has the time lost in all of them. */
export class LossMarks {
  gaps = 0;
  private readonly writer: RecordingWriter;
  private readonly instrument: string;
  private last: { time: number; end: number; duration: number; count: number } | undefined;
  private hasMarkedZero = false;

  constructor(writer: RecordingWriter, instrument: string) {
    this.writer = writer;
    this.instrument = instrument;
  }

  /** A gap that is still open, so that it is marked even if the program dies in it. */
  beginGap(time: number): void {
    if (this.isFull) return;
    this.last = undefined;
    this.writer.mark({ kind: 'gap', time, text: this.textOf(1) });
  }

  gap(time: number, duration: number): void {
    const { last } = this;
    const isOpen = (mark: RecordingMark): boolean => mark.time === time && mark.duration === undefined;
    const joins = last && (time - last.end <= CLOSE || this.isFull) && !this.writer.marks.some(isOpen);
    const mark = joins ? last : { time, duration: 0, count: 0 };
    this.last = { time: mark.time, end: time + duration, duration: mark.duration + duration, count: mark.count + 1 };
    this.writer.mark({
      kind: 'gap',
      time: mark.time,
      duration: this.last.duration,
      text: this.textOf(this.last.count),
    });
    this.gaps++;
  }

  zero(time: number, cause: string): void {
    if (this.isFull && this.hasMarkedZero) return;
    if (!this.hasMarkedZero)
      this.writer.warn(`${this.instrument} ${cause}. Its zero is in doubt from ${time.toFixed(1)} s on.`);
    this.hasMarkedZero = true;
    this.writer.mark({ kind: 'zero', time, text: `${this.instrument} ${cause}` });
  }

  private get isFull(): boolean {
    return this.writer.marks.length >= MOST_MARKS;
  }

  private textOf(count: number): string {
    return count === 1
      ? `No readings from ${this.instrument}`
      : `${count} gaps in the readings from ${this.instrument}, from here on`;
  }
}
