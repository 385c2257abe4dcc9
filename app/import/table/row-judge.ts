import type { SkipReason } from '#app/import/file-summary.ts';
import { cellReader, type ReadCell } from './cell-reader.ts';
import { endsInCutNumber } from './cut-number.ts';
import { isSummary, startsTable } from './find-body.ts';
import type { TableLayout } from './layout.ts';
import { countOf, filledWidth, isBlank, isComment, type Row } from './rows.ts';
import { isSummaryLabel } from './vocabulary.ts';

/** Cells of one column that held neither a number nor a known marker. */
interface Unreadable {
  count: number;
  line: number;
  cell: string;
}

/** `TIME` and `Time`, but not `MN` and `mN`. */
const isSameWord = (a: string, b: string): boolean =>
  /^\p{L}{4,}$/u.test(a) && a.normalize('NFKC').toLowerCase() === b.normalize('NFKC').toLowerCase();

const sameCells = (a: Row, b: Row | undefined): boolean =>
  b !== undefined &&
  filledWidth(a) === filledWidth(b) &&
  a.cells.every(
    (cell, index) =>
      cell === (b.cells[index] ?? '') || (a.kinds[index] === 'text' && isSameWord(cell, b.cells[index] ?? '')),
  );

/** Decides about each row under the titles that is anything but plain numbers: its values, or why it is skipped. */
export class RowJudge {
  /** While set, rows belong to another table, however plain they are. */
  inOtherTable = false;
  /** For each column, the reader of the cells that are not plain numbers. */
  readonly cellReaders: readonly ReadCell[];
  private readonly layout: TableLayout;
  /** Up to the last column that is read. */
  readonly width: number;
  private readonly unreadable = new Map<number, Unreadable>();
  private readonly shortRows = { count: 0, line: 0 };
  /** The last line of the latest stretch of skipped rows that began with a blank one, and of any such stretch. */
  private lastBlank = -1;
  private lastSkipped = -1;

  constructor(layout: TableLayout) {
    this.layout = layout;
    this.width = layout.columns.findLastIndex(({ role }) => role === 'channel' || role === 'time') + 1;
    this.cellReaders = layout.columns.map((column, index) => {
      if (column.role !== 'ignored') return cellReader(column, layout.dateOrder);
      const title = layout.names?.cells[index];
      return (cell) =>
        (cell !== '' && cell === title) || isSummaryLabel(cell) || /^[#%]/.test(cell) ? undefined : NaN;
    });
  }

  /** A row above the data. If the data was not pointed at, figures up there may be readings that were missed. */
  judgeTitle(row: Row, isDataLineGiven: boolean): SkipReason {
    if (isBlank(row)) return 'empty';
    if (isDataLineGiven || countOf(row, 'number') === 0) return 'title';
    if (countOf(row, 'text') === 0) return 'other-table';
    return row.number === this.layout.dataLine - 1 && row.cells.length >= this.width ? 'text' : 'title';
  }

  repeatsNames(row: Row): boolean {
    const { names } = this.layout;
    return sameCells(row, names) || row.text.trim() === names?.text.trim();
  }

  /** `lastLines`: those above this row, given if the file ends in it without a line end. */
  judge(row: Row, lastLines?: readonly string[]): number[] | SkipReason {
    if (isBlank(row)) {
      if (this.lastSkipped === row.number - 1) this.lastSkipped = row.number;
      this.lastBlank = row.number;
      return 'empty';
    }
    if (lastLines && !this.inOtherTable && this.isCut(row, lastLines)) return 'cut';
    const verdict = this.structuralReason(row) ?? this.valuesOf(row);
    if (typeof verdict === 'string' && verdict !== 'repeated-header') {
      if (this.lastBlank === row.number - 1) this.lastBlank = row.number;
      this.lastSkipped = row.number;
    }
    return verdict;
  }

  warnings(): string[] {
    const warnings = [...this.unreadable].map(([column, { count, line, cell }]) => {
      const others = count > 1 ? `, as were ${count - 1} more such cells` : '';
      const { name } = this.layout.columns[column]!;
      return `Line ${line}, "${name}": "${cell.slice(0, 40)}" is not a number and was read as a missing sample${others}.`;
    });
    const { count, line } = this.shortRows;
    if (count === 0) return warnings;
    const rows = count === 1 ? `Line ${line} ends` : `${count} rows, from line ${line} on, end`;
    return [...warnings, `${rows} before the last column. The absent cells were read as missing samples.`];
  }

  private structuralReason(row: Row): SkipReason | undefined {
    const { units } = this.layout;
    if (this.repeatsNames(row)) {
      this.inOtherTable = false;
      return 'repeated-header';
    }
    const isFigures = countOf(row, 'number', 'stamp') > countOf(row, 'text');
    if (this.inOtherTable) return isFigures ? 'other-table' : 'title';
    if (sameCells(row, units)) return 'repeated-header';
    if (isComment(row)) return 'text';
    if (isSummary(row)) return 'summary';
    const isTitled = this.layout.columns.some(({ role }, column) => role !== 'ignored' && row.kinds[column] === 'text');
    if (isTitled && !this.hasTime(row) && startsTable(row, this.width, this.lastBlank === row.number - 1)) {
      this.inOtherTable = true;
      return 'title';
    }
    const followsText = this.lastSkipped === row.number - 1;
    return followsText && isFigures && row.cells.length < this.width ? 'other-table' : undefined;
  }

  private isCut(row: Row, lastLines: readonly string[]): boolean {
    const hasOpenQuote = row.text.split('"').length % 2 === 0;
    if (hasOpenQuote || (row.cells.length < this.width && row.kinds[0] !== 'text')) return true;
    const { role = 'ignored', decimal = 'point' } = this.layout.columns[row.cells.length - 1] ?? {};
    return role !== 'ignored' && endsInCutNumber(row.text, lastLines, this.layout.delimiter, decimal);
  }

  private hasTime(row: Row): boolean {
    const isReadable = (column: number): boolean => Number.isFinite(this.cellReaders[column]!(row.cells[column] ?? ''));
    const hasFirstTime = this.layout.time?.parts.every(({ column }) => isReadable(column)) ?? false;
    return hasFirstTime || this.layout.columns.some(({ clockScale }, column) => clockScale && isReadable(column));
  }

  private valuesOf(row: Row): number[] | SkipReason {
    const { columns, time, delimiter } = this.layout;
    const read = columns.map(({ role }, at) => (role === 'ignored' ? NaN : this.cellReaders[at]!(row.cells[at] ?? '')));
    const faulty = read.flatMap((value, column) => (value === undefined ? [column] : []));
    const isShort = row.cells.length < this.width;
    const isLabelled = faulty[0] === row.cells.findIndex(Boolean) && !/\d/.test(row.cells[faulty[0]]!);
    if (isLabelled && !this.hasTime(row)) return 'text';
    if (countOf(row, 'text') > 0 && !read.some(Number.isFinite) && this.width > 1) return 'text';
    if (row.kinds.slice(columns.length).includes('number') || (isShort && delimiter === 'spaces')) return 'ragged';
    if (time && !this.hasTime(row)) return 'no-time';

    for (const column of faulty) {
      const seen = this.unreadable.get(column) ?? { count: 0, line: row.number, cell: row.cells[column]! };
      this.unreadable.set(column, { ...seen, count: seen.count + 1 });
    }
    if (isShort && this.shortRows.count++ === 0) this.shortRows.line = row.number;
    return read.map((value) => value ?? NaN);
  }
}
