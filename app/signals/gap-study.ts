import { greatest, mean } from 'd3-array';
import type { SampleRange } from './time-base.ts';

/** Where a signal's missing samples are. */
export interface Gaps {
  longest: SampleRange;
  /** Samples in gaps that are long enough to hide a peak. */
  inLongGaps: number;
  /** One of the gaps, if they stand where the peaks should be, as when a logger writes nothing while over range. */
  atPeak: SampleRange | null;
}

interface Gap extends SampleRange {
  /** Where the samples on each side are heading, one step into the gap. */
  headings: [number, number];
}

const LONG = 4;
const MOST_KEPT = 10_000;
const lengthOf = ({ start, end }: SampleRange): number => end - start;

/** Takes a signal in blocks of any size. */
export class GapStudy {
  private readonly gaps: Gap[] = [];
  private longest: SampleRange = { start: 0, end: 0 };
  private inLongGaps = 0;
  private position = 0;
  private last = NaN;
  private beforeLast = NaN;
  private open: Gap | undefined;
  /** The gap that ended one sample ago. */
  private closed: Gap | undefined;

  push(block: Float64Array, hasMissing: boolean): void {
    if (!this.open && !this.closed && block.length > 1 && !hasMissing) {
      [this.beforeLast, this.last] = [block.at(-2)!, block.at(-1)!];
      this.position += block.length;
    } else for (const value of block) this.add(value);
  }

  /** Null when no sample is missing. */
  finish({ min, max }: { min: number; max: number }): Gaps | null {
    this.close(NaN);
    const { gaps, longest, inLongGaps } = this;
    if (gaps.length === 0) return null;
    const edge = 0.03 * (max - min);
    // An extreme at zero is a rest, as of a helper leaf, and not the end of a range.
    const headsPast = ({ headings }: Gap, sign: number, end: number): boolean =>
      Math.abs(end) > edge &&
      headings.every((to) => sign * (to - end) >= -edge) &&
      headings.some((to) => sign * (to - end) >= 0);
    const isAtPeak = (gap: Gap): boolean => headsPast(gap, 1, max) || headsPast(gap, -1, min);
    const [atPeaks, elsewhere] = [gaps.filter(isAtPeak), gaps.filter((gap) => !isAtPeak(gap))];
    const widest = greatest(atPeaks, lengthOf);
    const areMost = widest && atPeaks.length > elsewhere.length && (atPeaks.length > 1 || lengthOf(widest) > 1);
    const standsOut = widest && lengthOf(widest) >= Math.max(LONG, 2 * (mean(elsewhere, lengthOf) ?? 0));
    return { longest, inLongGaps, atPeak: areMost || standsOut ? { start: widest.start, end: widest.end } : null };
  }

  private add(value: number): void {
    if (this.closed && !Number.isNaN(value)) this.closed.headings[1] = 2 * this.last - value;
    this.closed = undefined;
    if (Number.isNaN(value)) {
      const heading = Number.isNaN(this.beforeLast) ? this.last : 2 * this.last - this.beforeLast;
      this.open ??= { start: this.position, end: this.position, headings: [heading, NaN] };
    } else this.close(value);
    [this.beforeLast, this.last] = [this.last, value];
    this.position++;
  }

  private close(next: number): void {
    const gap = this.open;
    if (!gap) return;
    [gap.end, gap.headings[1]] = [this.position, next];
    if (lengthOf(gap) > lengthOf(this.longest)) this.longest = { start: gap.start, end: gap.end };
    if (lengthOf(gap) >= LONG) this.inLongGaps += lengthOf(gap);
    if (this.gaps.length < MOST_KEPT) this.gaps.push(gap);
    [this.open, this.closed] = [undefined, gap];
  }
}
