import type { Scene } from '#app/drawing/scene/scene.ts';
import type { HeatPlot, Plot } from '#app/presentation/plot.ts';
import type { CellValue, Column, Figure, FigureGroup, Table, Tone } from '#app/presentation/table.ts';
import type { Section } from './options.ts';

export interface ReportColumn<Row> extends Column<Row> {
  /**
   * The arithmetic behind the value, in the units shown, for a reader to check. `cell` gives the address of this
   * row's cell in the column with that key. The value is stored beside it as its result.
   */
  formula?(cell: (key: string) => string): string;
  /** Whole sentences, which get most of the width. */
  isProse?: boolean;
}

export interface TableBlock<Row = unknown> extends Omit<Table<Row>, 'title'> {
  type: 'table';
  title?: string;
  columns: readonly ReportColumn<Row>[];
}

export interface ReportPhotograph {
  caption: string;
  jpeg: Uint8Array;
  width: number;
  height: number;
}

/** One piece of a sheet, as wide as its page. */
export type Block =
  | TableBlock
  /** Without a title, even an empty one, it is small print. */
  | { type: 'text'; title?: string; lines: readonly string[]; tone?: Tone }
  /** Each is cut short where it would take a second line. */
  | { type: 'lines'; title: string; lines: readonly { text: string; tone?: Tone }[] }
  | { type: 'banner'; text: string; tone: Tone }
  /** Side by side, on a form. */
  | { type: 'figures'; groups: readonly FigureGroup[] }
  /** In pairs, or when `large`, one under another. Traces are `low`, and `stacked` ones are strips on one time axis and one page. */
  | {
      type: 'plots';
      plots: readonly Plot[];
      large?: boolean;
      low?: boolean;
      stacked?: boolean;
      notes?: readonly string[];
    }
  | { type: 'matrix'; plot: HeatPlot }
  | { type: 'picture'; title?: string; description: string; scene: Scene }
  | { type: 'photographs'; photographs: readonly ReportPhotograph[] }
  /** Starts a part of a sheet that the contents name. */
  | { type: 'chapter'; title: string }
  /** The chapters and sheets that follow, with their pages. */
  | { type: 'contents' }
  | { type: 'signatures'; preparedBy?: string };

export interface Sheet {
  /** Any text: the tab gets a valid and distinct form of it. */
  title: string;
  subtitle?: string;
  /** Left out, the sheet is always in the report. */
  section?: Section;
  /**
   * `table`: the tables set the columns, and the first one's heading is frozen. `form`: a fine grid for figures and
   * small tables. `summary`: a form under the lab's name, on one page if that stays readable. `cover`: the
   * same, always on one page.
   */
  layout: 'table' | 'form' | 'summary' | 'cover';
  blocks: readonly Block[];
}

/** A sheet of plain rows, to filter and calculate with. It may be long, and is not printed. */
export interface Listing<Row = unknown> extends Table<Row> {
  note: string;
  /** Other things refer to its rows, so it offers no sorting or filtering. */
  isFixed?: boolean;
}

/** A report as plain content, in SI. Its last printed sheet is the one that makes it traceable. */
export interface Report {
  /** `Test report` */
  name: string;
  /** What it is about. */
  subject: string;
  /** `2026-001, revision 1`, once it is issued. */
  reference?: string;
  sheets: readonly Sheet[];
  traceability: Sheet;
  listings?: readonly Listing[];
}

const isGiven = (value: CellValue): boolean => (value ?? '') !== '' && !Number.isNaN(value);

function filledColumns<Row>({ columns, rows }: Pick<Table<Row>, 'columns' | 'rows'>): Column<Row>[] {
  return columns.filter((column) => rows.some((row) => isGiven(column.value(row))));
}

/** A table without the columns that are empty in every row, or nothing when it has no rows. */
export function table<Row>(block: Omit<TableBlock<Row>, 'type'>): Block[] {
  const columns = filledColumns(block);
  return columns.length > 0 ? [{ type: 'table', ...block, columns } as TableBlock] : [];
}

/** The same for a listing. */
export function listing<Row>(all: Table<Row>, note: string): Listing[] {
  return all.rows.length > 0 ? [{ ...all, columns: filledColumns(all), note }] : [];
}

/** Blocks under a title, or nothing when there are none. */
export function chapter(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'chapter', title }, ...blocks] : [];
}

/** A few figures as the one row of a table, for a sheet whose columns belong to tables. */
export function figureRow(figures: readonly Figure[], title?: string): Block[] {
  const columns = figures.map(({ label, value, ...style }) => ({ ...style, title: label, value: () => value }));
  return table({ title, columns, rows: [null] });
}

/** Lines of text, or nothing when there are none. */
export function text(
  lines: readonly (string | false | null | undefined)[],
  more: { title?: string; tone?: Tone } = {},
): Block[] {
  const written = lines.filter((line): line is string => Boolean(line));
  return written.length > 0 ? [{ type: 'text', lines: written, ...more }] : [];
}

/** The plots that have something to show. */
export function plots(all: readonly (Plot | undefined)[], { large = false, low = false } = {}): Block[] {
  const hasPoints = (plot: Plot | undefined): plot is Plot =>
    plot?.series.some(({ y }) => Array.from(y).some(Number.isFinite)) ?? false;
  const shown = all.filter(hasPoints);
  return shown.length > 0 ? [{ type: 'plots', plots: shown, large, low }] : [];
}

/** Groups of figures side by side, without the figures that were not given. */
export function figures(...groups: FigureGroup[]): Block[] {
  const given = groups
    .map((group) => ({ ...group, figures: group.figures.filter(({ value }) => value !== undefined && value !== '') }))
    .filter((group) => group.figures.length > 0);
  return given.length > 0 ? [{ type: 'figures', groups: given }] : [];
}
