import type { SkipReason } from '#app/import/file-summary.ts';
import type { TimePlan } from './find-time.ts';
import { countOf, isBlank, type Row } from './rows.ts';

/** The most rows that a summary has. */
const LONGEST = 3;
/** So many of the latest rows must stay within reach: a summary, and some readings before it. */
export const ROWS_IN_REACH = LONGEST + 5;

/** The rows that were read as plain figures. */
export interface RecentRows {
  readonly rowCount: number;
  /** One column of the rows within reach, the latest last. */
  recent(column: number): Float64Array;
  takeBack(rows: number): void;
}

interface Stretch {
  rows: number;
  lastLine: number;
  /** The rows of the stretch before it under the same titles, if a gap or a note lies between them. */
  apartFrom: number;
  /** What was skipped after it. */
  followedBy: Set<SkipReason>;
}

/**
 * A file of several specimens may give each a line of results above its titles. That line is as plain as any reading,
 * and is known only when the titles follow:
 *
 *     8;0.7;-12.05     the last reading of specimen 1
 *
 *     2;60.1;7800      the results of specimen 2
 *     No;Time;Load
 */
export class BlockSummaries {
  private readonly rows: RecentRows;
  private readonly time: TimePlan | undefined;
  /** Rows of figures right above the first titles. */
  private aboveFirstTitles = 0;
  private counted = 0;
  private hasFoundOne = false;
  private stretch: Stretch | undefined;

  constructor(rows: RecentRows, time: TimePlan | undefined) {
    this.rows = rows;
    this.time = time;
  }

  noteAboveTitles(row: Row): void {
    if (!isBlank(row))
      this.aboveFirstTitles = countOf(row, 'number') > countOf(row, 'text') ? this.aboveFirstTitles + 1 : 0;
  }

  noteSkipped(line: number, reason: SkipReason): void {
    this.endStretch(line);
    this.stretch?.followedBy.add(reason);
  }

  /** Takes back the summary above repeated titles, and gives its lines. */
  takeAboveTitles(line: number): number[] {
    this.endStretch(line);
    const followedBy = [...(this.stretch?.followedBy ?? [])];
    const isAsAtFirst = this.aboveFirstTitles <= LONGEST && followedBy.every((reason) => reason === 'empty');
    return this.take(isAsAtFirst ? this.aboveFirstTitles : 0);
  }

  /** The same, above titles that differ from the first. */
  takeAboveOtherTitles(line: number): number[] {
    this.endStretch(line);
    return this.take(0);
  }

  /** Where each summary follows its specimen, the last one ends the file. */
  takeAtEnd(line: number): number[] {
    this.endStretch(line);
    return this.hasFoundOne ? this.take(0) : [];
  }

  private endStretch(line: number): void {
    const [rows, before] = [this.rows.rowCount - this.counted, this.stretch];
    if (rows === 0) return;
    const isApart = before && (before.followedBy.has('empty') || before.followedBy.has('text'));
    this.stretch = { rows, lastLine: line - 1, apartFrom: isApart ? before.rows : 0, followedBy: new Set() };
    this.counted = this.rows.rowCount;
  }

  /** `expected`: so many rows are a summary even if nothing sets them apart. */
  private take(expected: number): number[] {
    const { rows = 0, lastLine = 0, apartFrom = 0 } = this.stretch ?? {};
    const count = rows <= LONGEST && apartFrom > rows ? rows : rows > expected ? expected : 0;
    this.stretch = undefined;
    if (count === 0 || this.keepsTime(count)) return [];
    this.rows.takeBack(count);
    this.counted -= count;
    this.hasFoundOne = true;
    return Array.from({ length: count }, (_, index) => lastLine - count + 1 + index);
  }

  /** Rows that go on in step with the readings before them are readings too. */
  private keepsTime(count: number): boolean {
    const parts = this.time?.parts.map(({ column, scale }) => ({ values: this.rows.recent(column), scale })) ?? [];
    const steps = Array.from(parts[0]?.values.subarray(1) ?? [], (_, row) =>
      parts.reduce((sum, { values, scale }) => sum + (values[row + 1]! - values[row]!) * scale, 0),
    );
    const usual = steps.slice(0, -count);
    const [shortest, longest] = [Math.min(...usual), Math.max(...usual)];
    return (
      usual.length > 0 && steps.slice(-count).every((step) => step >= Math.max(0, shortest / 2) && step <= 2 * longest)
    );
  }
}
