import { cumsum, greatestIndex, max, range, sum } from 'd3-array';
import { columnTexts } from '#app/presentation/table.ts';
import type { Sheet, TableBlock } from '#app/report/document.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { cellWidth } from './measure-text.ts';
import type { ColumnSpan, PageLayout } from './page.ts';

export const FORM_COLUMNS = 30;
const FORM_COLUMN_WIDTH = 26;
const FORM_WIDTH = FORM_COLUMNS * FORM_COLUMN_WIDTH;

/** The printable part of A4, in pixels. */
const A4 = { portrait: { width: 700, height: 1010 }, landscape: { width: 1025, height: 680 } };
/** Programs differ a little in how wide they make a column, and so in how much fits a page. */
const SAFE_SHARE = 0.96;
/** A table that would print smaller than this upright is turned on its side. */
const LEAST_SCALE = 0.76;
const WIDEST_TEXT = 330;
const PROSE_WIDTH = 760;
const TEXT_INDENT = 10;
/** In pages. A summary that is shrunk any further has text of under 6 points. A cover limits its own content. */
const MOST_TO_SHRINK = { table: 0, form: 0, summary: 1.3, cover: Infinity };
const MEASURED_ROWS = 2000;

/** What each column needs: its longest cell on one line, up to a limit, and its heading on two or three. */
export function naturalWidths({ columns, rows }: Pick<TableBlock, 'columns' | 'rows'>, units: DisplayUnits): number[] {
  return columns.map((column) => {
    const heading = units.heading(column.title, column.kind);
    const words = heading.split(' ').map((word) => cellWidth(word, 9.5));
    const cells = columnTexts(column, rows.slice(0, MEASURED_ROWS), units).map((text) => cellWidth(text) + 4);
    const width = Math.max(40, cellWidth(heading, 9) / 2.4, ...words, Math.min(WIDEST_TEXT, max(cells) ?? 0));
    return Math.ceil(column.isProse ? PROSE_WIDTH : width + (column.kind ? 0 : TEXT_INDENT));
  });
}

/** Shares a form's columns among a table's, in proportion to what each needs and giving each at least one. */
export function spansOnForm(table: TableBlock, units: DisplayUnits): ColumnSpan[] {
  const needs = naturalWidths(table, units);
  const counts = needs.map(() => 1);
  // Figures cannot wrap, so they are served before text.
  const urgency = (index: number): number => {
    const want = needs[index]! / (counts[index]! * FORM_COLUMN_WIDTH);
    return want > 1 && table.columns[index]!.kind ? want * 10 : want;
  };
  for (let spare = FORM_COLUMNS - needs.length; spare > 0; spare--)
    counts[greatestIndex(range(needs.length).map(urgency))!]!++;
  return Array.from(cumsum(counts), (end, index) => [end - counts[index]!, end - 1]);
}

/** The columns that the tables of a sheet share. */
function sharedWidths({ blocks }: Sheet, units: DisplayUnits): number[] {
  const needs = blocks.flatMap((block) => {
    if (block.type === 'matrix') return [[70, ...block.plot.xEdges.slice(1).map(() => 44)]];
    return block.type === 'table' ? [naturalWidths(block, units)] : [];
  });
  return range(max(needs, (each) => each.length) ?? 1).map((column) => max(needs, (each) => each[column]) ?? 100);
}

export const isForm = ({ layout }: Sheet): boolean => layout !== 'table';

export const hasLetterhead = ({ layout }: Sheet): boolean => layout === 'summary' || layout === 'cover';

/** Columns that fit their cells and together fill the width of an A4 page. */
export function pageLayout(sheet: Sheet, units: DisplayUnits): PageLayout {
  const natural = isForm(sheet) ? Array<number>(FORM_COLUMNS).fill(FORM_COLUMN_WIDTH) : sharedWidths(sheet, units);
  // A matrix is read as one picture, and is about as tall as it is wide.
  const hasMatrix = sheet.blocks.some(({ type }) => type === 'matrix');
  const orientation = !hasMatrix && sum(natural) * LEAST_SCALE > A4.portrait.width ? 'landscape' : 'portrait';
  const paper = A4[orientation];
  const stretch = Math.max(1, Math.max(FORM_WIDTH, paper.width) / sum(natural));
  const widths = natural.map((width) => Math.round(width * stretch));
  return {
    widths,
    orientation,
    pageHeight: (SAFE_SHARE * sum(widths) * paper.height) / paper.width,
    shrinksFrom: MOST_TO_SHRINK[sheet.layout],
    oneTable: sheet.blocks.filter(({ type }) => type !== 'text').length === 1,
  };
}
