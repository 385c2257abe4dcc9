import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Axis, HeatPlot, Plot } from './plot.ts';
import type { CellValue, Column, Table } from './table.ts';

const BYTE_ORDER_MARK = '\uFEFF';

/** One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe; a missing figure is empty. */
export function csvField(value: CellValue): string {
  if (typeof value !== 'string') return Number.isFinite(value) ? String(value) : '';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The byte-order mark makes Excel read the file as UTF-8. */
export function csvText(rows: readonly (readonly CellValue[])[]): string {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
}

function shown(value: number, axis: Axis, units: DisplayUnits): CellValue {
  const tick = axis.ticks?.find((candidate) => candidate.value === value);
  return tick?.label ?? Number(units.fromSi(value, axis.kind ?? 'number').toPrecision(12));
}

/** A pair of columns for each series, in the units shown. */
export function plotCsv(plots: Plot | readonly Plot[], units: DisplayUnits): string {
  const all = [plots].flat().flatMap((plot) => plot.series.map((series) => ({ plot, series })));
  const columns = all.flatMap(({ plot, series }) =>
    (
      [
        [series.x, plot.x],
        [series.y, (series.right && plot.right) || plot.y],
      ] as const
    ).map(([values, axis]) => [
      `${series.name}: ${units.heading(axis.title, axis.kind)}`,
      ...Array.from(values, (value) => shown(value, axis, units)),
    ]),
  );
  const length = Math.max(0, ...columns.map((column) => column.length));
  return csvText(Array.from({ length }, (_, row) => columns.map((column) => column[row])));
}

/** A row for each filled cell, with the edges of that cell. */
export function heatPlotCsv(plot: HeatPlot, units: DisplayUnits): string {
  const { x, y, value, xEdges, yEdges } = plot;
  const edges = [x, y].flatMap((axis) => ['from', 'to'].map((end) => units.heading(`${axis.title} ${end}`, axis.kind)));
  const cells = plot.values.flatMap((values, row) =>
    Array.from(values).flatMap((cell, column) =>
      Number.isNaN(cell)
        ? []
        : [
            [
              ...xEdges.slice(column, column + 2).map((edge) => shown(edge, x, units)),
              ...yEdges.slice(row, row + 2).map((edge) => shown(edge, y, units)),
              shown(cell, value, units),
            ],
          ],
    ),
  );
  return csvText([[...edges, units.heading(value.title, value.kind)], ...cells]);
}

/** A table's headings and its figures, unrounded, in the units shown. */
export function tableCsv<Row>({ columns, rows }: Table<Row>, units: DisplayUnits): string {
  const cell = (value: CellValue, column: Column<Row>): CellValue =>
    typeof value === 'number' ? shown(value, column, units) : value;
  return csvText([
    columns.map(({ title, kind }) => units.heading(title, kind)),
    ...rows.map((row) => columns.map((column) => cell(column.value(row), column))),
  ]);
}
