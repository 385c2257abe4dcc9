import { min } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { Delimiter } from '#app/import/read-options.ts';
import { cellReader, type ReadCell } from '#app/import/table/cell-reader.ts';
import { endsInCutNumber } from '#app/import/table/cut-number.ts';
import { splitCells, type Line } from '#app/import/table/rows.ts';
import { SkipTally } from '#app/import/table/skipped-rows.ts';
import { readStamp, SECONDS_PER_DAY } from '#app/import/table/stamps.ts';
import type { DecimalMark } from '#app/text/numerals.ts';
import { isKnownUnit, splitTitle, type Title } from '#app/units/title.ts';
import type { Format, Sink } from '#main/import/format.ts';
import type { Decode } from './encoding.ts';
import { RowScanner, scanText, type LineReader } from './row-scanner.ts';
import { channelOnDemand, timedPart, type WriteBlock } from './table-writer.ts';
import { firstLines, openText } from './text-file.ts';

const END_OF_HEADER = '***End_of_Header***';
const SEGMENT_START = /^(?:Channels|Notes|Test_\w+|UUT_\S+)$/;

/** The rows under one row of titles, and under any later row that repeats it. */
interface Segment {
  scanner: RowScanner;
  /** Without the column of comments. */
  width: number;
}

/** `\2C` stands for a comma. */
const unescaped = (text: string): string =>
  text.replace(/\\(2C|09|0A|0D|5C)/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();

/** Without a label of its own, a unit is often typed into the name. */
function titleOf(name: string, label = ''): Title {
  const split = splitTitle(name);
  return !label && isKnownUnit(split.unit) ? split : { name, unit: unescaped(label) };
}

/** Follows an LVM file: its header, then for each segment a header, a row of titles and the data. */
class LvmReader implements LineReader {
  readonly skipped = new SkipTally();
  /** The channels that have had no reading so far. */
  readonly empty = new Set<Title>();
  private readonly sink: Sink;
  private readonly decode: Decode;
  private readonly delimiter: Delimiter;
  private readonly settings = new Map<string, string[]>();
  private readonly segments = new Map<string, Segment>();
  private segment: Segment | undefined;
  private inSpecialBlock = false;
  private decimal: DecimalMark = 'point';
  private readCell = this.newCellReader();

  constructor(sink: Sink, decode: Decode, delimiter: Delimiter) {
    this.sink = sink;
    this.decode = decode;
    this.delimiter = delimiter;
  }

  scannerAt(): RowScanner | undefined {
    return this.inSpecialBlock ? undefined : this.segment?.scanner;
  }

  read({ number, text }: Line, lastLines?: string[]): void {
    const cells = splitCells(text, this.delimiter);
    const key = cells[0]!;
    if (this.inSpecialBlock || key === '***Start_Special***') {
      this.inSpecialBlock = key !== '***End_Special***';
      this.skipped.add('title', number);
    } else if (!cells.some(Boolean)) this.skipped.add('empty', number);
    else if (key === 'X_Value') this.beginSegment(cells, number);
    else if (this.segment && !SEGMENT_START.test(key)) this.readRow(this.segment, { number, text, cells }, lastLines);
    else this.readSetting(cells, number);
  }

  finish(): void {
    if (this.segments.size === 0) throw new UserError('it ends before its row of titles, so it holds no samples.');
    this.segments.forEach(({ scanner }) => scanner.flush());
  }

  private newCellReader(): ReadCell {
    return cellReader({ content: 'number', decimal: this.decimal, unit: '' });
  }

  private readSetting(cells: string[], line: number): void {
    if (this.segment)
      for (const key of ['Y_Unit_Label', 'X_Dimension', 'Delta_X', 'X0', 'Date', 'Time']) this.settings.delete(key);
    this.segment = undefined;
    this.skipped.add('title', line);
    if (cells[0] !== END_OF_HEADER && this.settings.size < importLimits.headerLines)
      this.settings.set(cells[0]!, cells);
    if (cells[0] !== 'Decimal_Separator') return;
    this.decimal = cells[1] === ',' ? 'comma' : 'point';
    this.readCell = this.newCellReader();
  }

  private readRow(
    { scanner, width }: Segment,
    { number: line, text, cells }: Line & { cells: string[] },
    lastLines?: string[],
  ): void {
    const values = cells.slice(0, width).map(this.readCell);
    const isCut = lastLines && (cells.length < width || endsInCutNumber(text, lastLines, this.delimiter, this.decimal));
    if (isCut) this.skipped.add('cut', line);
    else if (values.includes(undefined) || cells.slice(0, width).every((cell) => !cell)) this.skipped.add('text', line);
    else scanner.push(values as number[]);
  }

  private beginSegment(cells: string[], line: number): void {
    const last = cells.findLastIndex(Boolean);
    const titles = cells.slice(0, cells[last] === 'Comment' ? last : last + 1).map(unescaped);
    if (titles.length > 2 * importLimits.channels) {
      throw new UserError(`line ${line} has more than ${importLimits.channels} channels. Split the file.`, 'limit');
    }
    const setting = (key: string): string[] => this.settings.get(key) ?? [];
    const dimension = setting('X_Dimension')[1];
    if (dimension && /^freq/i.test(dimension)) throw new UserError('it holds a spectrum, not a time record.');
    // An x column outranks Delta_X, which is rounded or a placeholder.
    const hasTimes = setting('X_Columns')[1] !== 'No';
    const key = JSON.stringify([titles, setting('Y_Unit_Label'), hasTimes || setting('Delta_X')]);
    this.segment =
      this.segments.get(key) ??
      this.newSegment(titles, setting('Y_Unit_Label'), hasTimes ? undefined : setting('Delta_X'));
    if (this.segments.set(key, this.segment).size > importLimits.tables) {
      throw new UserError(
        `it has more than ${importLimits.tables} different sets of channels. Split the file.`,
        'limit',
      );
    }
  }

  /** By column: `X0`, or where that is the same for all, how much later the channel's date is than the first one's. */
  private starts(): { x0: number; delay: number }[] {
    const [x0s = [], dates = [], times = []] = ['X0', 'Date', 'Time'].map((key) => this.settings.get(key));
    const moments = x0s.map((_, column) => {
      const { day = NaN, seconds = NaN } = readStamp(`${dates[column]} ${times[column]}`, 'day-first') ?? {};
      return day * SECONDS_PER_DAY + seconds;
    });
    const isDated = new Set(x0s.slice(1).filter(Boolean)).size === 1;
    return x0s.map((cell, column) => ({
      x0: this.readCell(cell) || 0,
      delay: (isDated && moments[column]! - min(moments)!) || 0,
    }));
  }

  private newSegment(titles: string[], units: string[], intervals: string[] | undefined): Segment {
    const writers: WriteBlock[] = [];
    const starts = this.starts();
    let axis = { column: 0, clock: intervals ? undefined : this.sink.addClock(starts[1]?.delay) };
    titles.forEach((name, column) => {
      if (name === 'X_Value' && column > 0 && !intervals)
        axis = { column, clock: this.sink.addClock(starts[column + 1]?.delay) };
      const { clock, column: x } = axis;
      const timed = (block: Float64Array[]): Float64Array =>
        clock ? timedPart(block[x]!, block[column]!) : block[column]!;
      if (name === 'X_Value') {
        writers.push((block) => clock?.write(timed(block)));
        return;
      }
      const interval = this.readCell(intervals?.[column] ?? '') ?? NaN;
      const timeBase = clock ?? (interval > 0 ? 1 / interval : null);
      const { x0 = 0, delay = 0 } = starts[column] ?? {};
      const header = { ...titleOf(name, units[column]), timeBase, start: x0 + delay };
      const write = channelOnDemand(this.sink, header, () => this.empty.delete(header));
      this.empty.add(header);
      writers.push((block) => write(timed(block)));
    });
    const columns = titles.map(() => ({ decimal: this.decimal, read: this.newCellReader() }));
    const plan = { delimiter: this.delimiter, columns, leastWidth: titles.length, timeColumns: [] };
    const scanner = new RowScanner(plan, this.decode, (block) => writers.forEach((write) => write(block)));
    return { scanner, width: titles.length };
  }
}

export const lvmFormat: Format = {
  name: 'lvm',
  label: 'LabVIEW measurement file',
  recognises: (head) => head.toString('latin1', 0, 48).replaceAll('\0', '').includes('LabVIEW Measurement'),
  async read(source, sink, options) {
    const file = await openText(source, options.encoding);
    const delimiter = firstLines(file, 12).some(({ text }) => text.startsWith('Separator,')) ? 'comma' : 'tab';
    const reader = new LvmReader(sink, file.encoding.decode, delimiter);
    scanText(file, reader);
    reader.finish();
    return {
      skippedRows: reader.skipped.list(),
      ignoredColumns: [...reader.empty].map(({ name }) => name),
      readAs: { encoding: file.encoding.name },
    };
  },
};
