import { emptySummary, mergeSummaries, summarise, type Summary } from '#app/recordings/summary.ts';

/** Campbell's, and those of integers. */
const RANGE_ENDS = [6999, 7999, ...[15, 16, 23, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits])];
/** What loggers write for no reading: nines, the end of their range, and catman's −1 000 000. A file may hold them in single precision. */
const CODES = new Set(
  [999, 9999, 99_999, 999_999, 9_999_999, 99_999_999, 999_999_999]
    .flatMap((nines) => ['', '.9', '.99', '.999'].map((decimals) => Number(`${nines}${decimals}`)))
    .concat(RANGE_ENDS)
    .flatMap((code) => [code, -code])
    .concat(-1_000_000)
    .flatMap((code) => [code, Math.fround(code)]),
);
/** A code lies beyond the other readings by this share of their range, or by this many of their mean spacings if that is more. */
const FAR = { share: 0.5, spacings: 10 };
/** One reading in a few thousand is 999 by chance, so among fewer than these it is believed. */
const ENOUGH_FOR_THREE_NINES = 20;

/** Such a code may hide an overload, so it is over range and not merely missing. */
export const isEndOfRange = (code: number): boolean => RANGE_ENDS.includes(Math.abs(code));

const hasThreeNines = (code: number): boolean => Math.abs(code) < 1000;

/** Finds the codes among a channel's samples: values such as −9999 that lie far from every other reading. */
export class CodeWatch {
  private readonly seen = new Set<number>();
  private others: Summary = emptySummary;

  /** Only a block's extremes can be codes, so its summary is all that is usually looked at. */
  push(values: Float64Array, summary: Summary): void {
    const code = CODES.has(summary.min) ? summary.min : CODES.has(summary.max) ? summary.max : undefined;
    if (code === undefined) {
      this.others = mergeSummaries(this.others, summary);
      return;
    }
    this.seen.add(code);
    const rest = values.filter((value) => value !== code);
    this.push(rest, summarise(rest));
  }

  /** False means that no sample so far will prove to be a code. */
  get hasSuspects(): boolean {
    return this.seen.size > 0 && this.beyond(FAR.share).length > 0;
  }

  /** Once all samples are in. `doubtful` values stand apart too, but not far enough to be sure. */
  finish(): { codes: number[]; doubtful: number[] } {
    const readings = this.others.count - this.others.missing;
    const codes = this.beyond(Math.max(FAR.share, FAR.spacings / readings)).filter(
      (code) => !hasThreeNines(code) || readings >= ENOUGH_FOR_THREE_NINES,
    );
    const apart = this.beyond(Math.min(FAR.share / 2, FAR.spacings / readings));
    return {
      codes,
      doubtful: apart.filter((code) => !codes.includes(code) && !hasThreeNines(code)),
    };
  }

  private beyond(share: number): number[] {
    const { min, max } = this.others;
    return [...this.seen].filter((code) => min > max || Math.max(min - code, code - max) > share * (max - min));
  }
}
