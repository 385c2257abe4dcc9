import type { Delimiter } from '#app/import/read-options.ts';
import { ROWS_IN_REACH, type RecentRows } from '#app/import/table/block-summaries.ts';
import type { ReadCell } from '#app/import/table/cell-reader.ts';
import { cleanCell, delimiterCharacters, type Line } from '#app/import/table/rows.ts';
import type { DecimalMark } from '#app/text/numerals.ts';
import { scanBareRows } from './bare-rows.ts';
import type { Decode } from './encoding.ts';
import { parseDecimal } from './parse-decimal.ts';
import {
  afterLineEnd,
  chunksOf,
  LINE_FEED,
  lineEnd,
  linesAboveLast,
  QUOTE,
  RETURN,
  type TextFile,
} from './text-file.ts';

const TAB = 0x09;
const SPACE = 0x20;
const MARK_BYTES = { point: 0x2e, comma: 0x2c };
const NO_MARK = 0;
const BLOCK_CELLS = 2 ** 16;
const LEAST_BLOCK_ROWS = 256;
/** After a row that is not bare numbers, this many are read cell by cell before the quick way is tried again. */
const ROWS_BEFORE_RETRY = 128;

export interface ScanPlan {
  delimiter: Delimiter;
  /** `decimal` is absent for a column of stamps. `read` takes the cells that are not plain numbers. */
  columns: readonly { decimal?: DecimalMark; read: ReadCell }[];
  /** A row may end after this many cells. */
  leastWidth: number;
  /** A row without a number in each of these columns is not plain. */
  timeColumns: readonly number[];
  /** Nor is a row with this value in this column, because it may be a row of numbered names over again. */
  numberedName?: { column: number; value: number };
}

/** Reads plain rows straight from a file's bytes, and hands them on in blocks, column by column. */
export class RowScanner implements RecentRows {
  /** Rows read so far. */
  rowCount = 0;
  private readonly plan: ScanPlan;
  private readonly decode: Decode;
  private readonly takeBlock: (columns: Float64Array[]) => void;
  private readonly separator: number;
  private readonly marks: Uint8Array;
  /** Odd, so that the columns do not compete for the same lines of the processor's cache. */
  private readonly stride: number;
  private readonly block: Float64Array;
  private held = 0;
  private nextBareTry: number;

  constructor(plan: ScanPlan, decode: Decode, takeBlock: (columns: Float64Array[]) => void) {
    this.plan = plan;
    this.decode = decode;
    this.takeBlock = takeBlock;
    this.separator = plan.delimiter === 'none' ? -1 : delimiterCharacters[plan.delimiter].charCodeAt(0);
    this.marks = Uint8Array.from(plan.columns, ({ decimal }) =>
      decimal && MARK_BYTES[decimal] !== this.separator ? MARK_BYTES[decimal] : NO_MARK,
    );
    this.stride = Math.max(LEAST_BLOCK_ROWS, Math.floor(BLOCK_CELLS / plan.columns.length)) | 9;
    this.block = new Float64Array(this.stride * plan.columns.length);
    const [mark] = this.marks;
    this.nextBareTry = mark !== NO_MARK && this.marks.every((other) => other === mark) ? 0 : Infinity;
  }

  /** Reads rows from `start` for as long as they are plain, and returns the start of the first that is not. */
  scan(bytes: Buffer, start: number): number {
    let at = start;
    while (at < bytes.length) {
      if (this.rowCount >= this.nextBareTry) {
        at += this.scanBare(bytes.subarray(at));
        continue;
      }
      const next = this.scanRow(bytes, at);
      if (next < 0 || !this.isPlain()) break;
      at = next;
      this.keepRows(1);
    }
    return at;
  }

  /** Adds a row that was read in another way. */
  push(values: readonly number[]): void {
    this.marks.forEach((_, column) => (this.block[column * this.stride + this.held] = values[column] ?? NaN));
    this.keepRows(1);
  }

  recent(column: number): Float64Array {
    const start = column * this.stride;
    return this.block.subarray(start + Math.max(0, this.held - ROWS_IN_REACH), start + this.held);
  }

  takeBack(rows: number): void {
    this.held -= rows;
    this.rowCount -= rows;
  }

  /** Hands on all rows but the last `kept`. */
  flush(kept = 0): void {
    const { block, stride, held } = this;
    const starts = Array.from(this.marks, (_, column) => column * stride);
    if (held > kept) this.takeBlock(starts.map((start) => block.subarray(start, start + held - kept)));
    for (const start of starts) block.copyWithin(start, start + held - kept, start + held);
    this.held = kept;
  }

  private keepRows(count: number): void {
    this.rowCount += count;
    if ((this.held += count) === this.stride) this.flush(ROWS_IN_REACH);
  }

  /** Returns the bytes that it has read. */
  private scanBare(text: Buffer): number {
    const { marks, block, stride, held, separator, plan } = this;
    const { ends, column } = scanBareRows(text, { separator, mark: marks[0]!, columns: marks.length }, stride - held);
    const nameAt = plan.numberedName ? column(plan.numberedName.column).indexOf(plan.numberedName.value) : -1;
    const count = nameAt < 0 ? ends.length : nameAt;
    const read = ends[count - 1] ?? 0;
    if (count === 0) this.nextBareTry = this.rowCount + ROWS_BEFORE_RETRY;
    marks.forEach((_, index) => block.set(column(index).subarray(0, count), index * stride + held));
    this.keepRows(count);
    return read;
  }

  /** Returns the start of the next line, or -1. */
  private scanRow(bytes: Buffer, start: number): number {
    const { marks, block, stride, separator } = this;
    let at = start;
    let column = 0;
    for (let index = this.held; column < marks.length; index += stride) {
      const mark = marks[column]!;
      let end = mark === NO_MARK ? -1 : parseDecimal(bytes, at, mark, block, index);
      if (end < 0 || (bytes[end] !== separator && bytes[end] !== LINE_FEED && bytes[end] !== RETURN)) {
        end = this.scanOtherCell(bytes, at, column, index);
        if (end < 0) return -1;
      }
      column++;
      if (bytes[end] === LINE_FEED || bytes[end] === RETURN) {
        if (column < this.plan.leastWidth) return -1;
        for (; column < marks.length; column++) block[column * stride + this.held] = NaN;
        return afterLineEnd(bytes, end);
      }
      at = end + 1;
    }
    while (bytes[at] === separator || bytes[at] === SPACE || bytes[at] === TAB) at++;
    return bytes[at] === LINE_FEED || bytes[at] === RETURN ? afterLineEnd(bytes, at) : -1;
  }

  private afterPadding(bytes: Buffer, start: number): number {
    let at = start;
    while (bytes[at] === SPACE || (bytes[at] === TAB && this.separator !== TAB)) at++;
    return at;
  }

  private endsCell(byte: number): boolean {
    return (
      byte === this.separator || byte === LINE_FEED || byte === RETURN || (byte === TAB && this.separator === SPACE)
    );
  }

  /** The byte that ends a cell whose content stops at `at`, or -1 if more follows in it. */
  private cellEnd(bytes: Buffer, at: number): number {
    const end = this.separator === SPACE ? at : this.afterPadding(bytes, at);
    return this.endsCell(bytes[end]!) ? end : -1;
  }

  /** A cell that is padded, quoted, empty or not a bare number. Returns the byte that ends it, or -1. */
  private scanOtherCell(bytes: Buffer, start: number, column: number, index: number): number {
    const opening = this.afterPadding(bytes, start);
    const quotes = bytes[opening] === QUOTE ? 1 : 0;
    const first = opening + quotes;
    const mark = this.marks[column]!;
    let last = mark === NO_MARK ? -1 : parseDecimal(bytes, first, mark, this.block, index);
    const end = last < 0 || (quotes && bytes[last] !== QUOTE) ? -1 : this.cellEnd(bytes, last + quotes);
    if (end >= 0) return end;

    last = first;
    if (quotes) while (bytes[last] !== QUOTE && bytes[last] !== LINE_FEED && bytes[last] !== RETURN) last++;
    else while (!this.endsCell(bytes[last]!)) last++;
    if (quotes ? bytes[last] !== QUOTE : last === first && this.separator === SPACE) return -1;
    const value = last === first ? NaN : this.plan.columns[column]!.read(cleanCell(this.decode(bytes, first, last)));
    if (value === undefined) return -1;
    this.block[index] = value;
    return this.cellEnd(bytes, last + quotes);
  }

  private isPlain(): boolean {
    const { block, stride, held } = this;
    const { timeColumns, numberedName } = this.plan;
    if (numberedName && block[numberedName.column * stride + held] === numberedName.value) return false;
    for (const column of timeColumns) if (!Number.isFinite(block[column * stride + held])) return false;
    for (let index = held; index < block.length; index += stride) if (!Number.isNaN(block[index])) return true;
    return false;
  }
}

export interface LineReader {
  /** The scanner for the rows from this line on, or nothing if the line is to be read as text. */
  scannerAt(line: number): RowScanner | undefined;
  /** `lastLines`: those above this one, given if the file ends in it without a line end. */
  read(line: Line, lastLines?: string[]): void;
}

/** Goes through a file, giving plain rows to the reader's scanner and every other line to the reader. Counts the lines. */
export function scanText(file: TextFile, reader: LineReader): number {
  let number = 1;
  for (const { bytes, isUnfinished } of chunksOf(file)) {
    for (let start = 0; start < bytes.length;) {
      const scanner = isUnfinished ? undefined : reader.scannerAt(number);
      if (scanner) {
        const before = scanner.rowCount;
        start = scanner.scan(bytes, start);
        number += scanner.rowCount - before;
        if (start === bytes.length) break;
      }
      const end = lineEnd(bytes, start);
      reader.read(
        { number: number++, text: file.encoding.decode(bytes, start, end) },
        isUnfinished ? linesAboveLast(file) : undefined,
      );
      start = afterLineEnd(bytes, end);
    }
  }
  return number - 1;
}
