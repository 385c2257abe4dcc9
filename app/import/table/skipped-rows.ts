import type { SkippedRows, SkipReason } from '#app/import/file-summary.ts';
import { counted } from '#app/text/words.ts';

const LINES_KEPT = 5;

const WORDING: Record<SkipReason, string> = {
  title: 'titles and settings',
  empty: 'empty',
  'repeated-header': 'the titles over again',
  summary: 'summaries such as a total or mean',
  text: 'text in place of readings',
  'other-table': 'part of a table with other columns',
  'no-time': 'no readable time',
  ragged: 'values that do not line up with the columns',
  cut: 'cut short at the end of the file',
};

/** `3 rows skipped (empty): lines 4, 9, 12` */
export function describeSkipped({ reason, count, lines }: SkippedRows): string {
  const places = `${count === 1 ? 'line' : 'lines'} ${lines.join(', ')}${count > lines.length ? ' …' : ''}`;
  return `${counted(count, 'row')} skipped (${WORDING[reason]}): ${places}`;
}

/** Whether the rows could have held readings, so that leaving them out deserves a warning. */
export function mayHoldReadings({ reason }: SkippedRows): boolean {
  return reason !== 'title' && reason !== 'empty' && reason !== 'repeated-header';
}

export class SkipTally {
  private readonly byReason = new Map<SkipReason, SkippedRows>();

  add(reason: SkipReason, line: number): void {
    const rows = this.byReason.get(reason) ?? { reason, count: 0, lines: [] };
    this.byReason.set(reason, rows);
    if (rows.count++ < LINES_KEPT) rows.lines.push(line);
  }

  list(): SkippedRows[] {
    return [...this.byReason.values()];
  }
}
