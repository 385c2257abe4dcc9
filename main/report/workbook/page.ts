import { cumsum, sum } from 'd3-array';
import type { CellFormulaValue, Worksheet } from 'exceljs';
import type { Corner, Drawing } from '#main/report/drawingml/add-drawings.ts';
import { columnLetters, storedText } from './cells.ts';
import { cellHeight } from './measure-text.ts';
import type { CellStyle } from './styles.ts';

/** Columns counted from 0, the last included. */
export type ColumnSpan = readonly [first: number, last: number];

export interface Entry {
  span: ColumnSpan;
  value: string | number | CellFormulaValue | null;
  style: CellStyle;
}

export interface PageLayout {
  /** Of each column, in pixels, as are all sizes here. */
  widths: readonly number[];
  orientation: 'portrait' | 'landscape';
  /** Infinity for a sheet that is never broken into pages. */
  pageHeight: number;
  /** Up to this many pages are printed smaller, as one. */
  shrinksFrom: number;
  /** Whether the sheet is one table, whose heading can then be a print title. */
  oneTable: boolean;
}

export const ROW_HEIGHT = 19;
const POINTS_PER_PIXEL = 0.75;
/** Left to itself, exceljs runs a page break past the last of them. */
const EXCEL_COLUMNS = 16_384;
const TALLEST_ROW = 540;
const PIXELS_PER_CHARACTER = 7;
const PIXELS_PER_INDENT = 9;

/** A worksheet that is filled from the top down. It knows where the printed pages end, and breaks them itself. */
export class Page {
  readonly worksheet: Worksheet;
  readonly layout: PageLayout;
  readonly drawings: Drawing[] = [];
  readonly width: number;
  readonly wholeWidth: ColumnSpan;
  /** Rows written so far. */
  rows = 0;
  private readonly edges: number[];
  private repeatedHeight = 0;
  private used = 0;
  private height = 0;
  /** The last row of each page but the last. */
  private readonly breaks: number[] = [];
  private lead: { height: number; write(): void } | undefined;

  constructor(worksheet: Worksheet, layout: PageLayout) {
    this.worksheet = worksheet;
    this.layout = layout;
    this.width = sum(layout.widths);
    this.wholeWidth = [0, layout.widths.length - 1];
    this.edges = [0, ...cumsum(layout.widths)];
    worksheet.columns = layout.widths.map((width) => ({ width: width / PIXELS_PER_CHARACTER }));
  }

  /** Starts a new page unless this much more fits on the current one, and says whether it did. */
  keepTogether(height: number): boolean {
    const { lead } = this;
    this.lead = undefined;
    const fits = this.used + (lead?.height ?? 0) + height <= this.layout.pageHeight || this.used <= this.repeatedHeight;
    if (!fits) {
      this.breaks.push(this.rows);
      this.used = this.repeatedHeight;
    }
    lead?.write();
    return !fits;
  }

  /** Puts off a title until it is known on which page the next thing starts. */
  leadWith(height: number, write: () => void): void {
    this.lead = { height, write };
  }

  /** What is left of the page, in whole rows. */
  get room(): number {
    return ROW_HEIGHT * Math.floor((this.layout.pageHeight - this.used - (this.lead?.height ?? 0)) / ROW_HEIGHT);
  }

  /** The page that is being filled, from 1. */
  get number(): number {
    return this.breaks.length + 1;
  }

  /** Sets the page breaks, and gives the number of pages. */
  finish(): number {
    if (this.height <= this.layout.shrinksFrom * this.layout.pageHeight) return 1;
    for (const row of this.breaks) this.worksheet.getRow(row).addPageBreak(1, EXCEL_COLUMNS);
    return this.number;
  }

  /** The height of a row that shows all of its entries. */
  heightOf(entries: readonly Entry[]): number {
    const heights = entries.map(({ span, value, style }) => {
      const width =
        this.edges[span[1] + 1]! - this.edges[span[0]]! - PIXELS_PER_INDENT * (style.alignment?.indent ?? 0);
      return typeof value === 'string' ? cellHeight(value, width, style.font?.size) : 0;
    });
    return Math.min(TALLEST_ROW, Math.max(ROW_HEIGHT, ...heights));
  }

  addRow(entries: readonly Entry[], height = this.heightOf(entries)): void {
    this.keepTogether(height);
    const row = this.worksheet.getRow(++this.rows);
    row.height = height * POINTS_PER_PIXEL;
    this.used += height;
    this.height += height;
    for (const { span, value, style } of entries) {
      const cell = row.getCell(span[0] + 1);
      cell.value = typeof value === 'string' ? storedText(value) : value;
      cell.style = style;
      if (span[1] > span[0]) this.worksheet.mergeCells(this.rows, span[0] + 1, this.rows, span[1] + 1);
    }
  }

  /** Text across the page. */
  addLine(value: string, style: CellStyle, leastHeight = 0): void {
    const entries = [{ span: this.wholeWidth, value, style }];
    this.addRow(entries, Math.max(leastHeight, this.heightOf(entries)));
  }

  /** Puts a table's heading at the top of a new page: as a print title where that suits every page, or else as a row. */
  continueTable(heading: readonly Entry[], headingRow: number): void {
    if (!this.layout.oneTable) return this.addRow(heading);
    this.worksheet.pageSetup.printTitlesRow = `${headingRow}:${headingRow}`;
    this.used = this.repeatedHeight = this.heightOf(heading);
  }

  addGap(height = 8): void {
    if (!this.lead && this.used + height <= this.layout.pageHeight) this.addRow([], height);
  }

  /** Leaves empty rows for drawings, and gives a function that finds the corner at a point within them. */
  reserve(height: number): (x: number, y: number) => Corner {
    const count = Math.ceil(height / ROW_HEIGHT);
    this.keepTogether(count * ROW_HEIGHT);
    const first = this.rows;
    for (let row = 0; row < count; row++) this.addRow([], ROW_HEIGHT);
    return (x, y) => this.corner(x, first + Math.floor(y / ROW_HEIGHT), y % ROW_HEIGHT);
  }

  corner(x: number, row: number, y: number): Corner {
    const column = this.edges.findLastIndex((edge) => edge <= x);
    return { column, x: x - this.edges[column]!, row, y };
  }

  /** The address of a cell of the row that is about to be written. */
  nextAddress(column: number): string {
    return `${columnLetters(column)}${this.rows + 1}`;
  }
}
