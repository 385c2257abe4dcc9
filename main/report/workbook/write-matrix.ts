import type { Axis, HeatPlot } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatOf, storedValue } from './cells.ts';
import type { Entry, Page } from './page.ts';
import { aligned, heatColours, styles, type CellStyle } from './styles.ts';
import { writeHeading } from './write-table.ts';

const middles = (edges: readonly number[]): number[] => edges.slice(1).map((edge, index) => (edges[index]! + edge) / 2);

/** A grid of values under a colour scale, with the highest row on top. Gives the number of its heading row. */
export function writeMatrix(page: Page, plot: HeatPlot, units: DisplayUnits): number {
  const entry = (column: number, value: number, { kind }: Axis, style: CellStyle): Entry => ({
    span: [column, column],
    value: storedValue(value, { kind }, units),
    style: { ...aligned(style, 'center'), numFmt: formatOf(value, { kind, plain: true, digits: kind ? 3 : 6 }, units) },
  });
  const named = (axis: Axis): string => units.heading(axis.title, axis.kind);
  const note = `${named(plot.value)}. Down: ${named(plot.y)}. Across: ${named(plot.x)}. Each is the middle of its class.`;

  writeHeading(page, plot.title);
  page.addLine(note, styles.note);
  page.addRow([
    { span: [0, 0], value: null, style: styles.columnHeading },
    ...middles(plot.xEdges).map((x, column) => entry(column + 1, x, plot.x, styles.columnHeading)),
  ]);
  const [headingRow, firstCell] = [page.rows, page.nextAddress(1)];
  let lastCell = firstCell;
  for (const [row, y] of [...middles(plot.yEdges).entries()].reverse()) {
    const cells = Array.from(plot.values[row]!, (value, column) => entry(column + 1, value, plot.value, styles.cell));
    lastCell = page.nextAddress(cells.length);
    page.addRow([entry(0, y, plot.y, styles.columnHeading), ...cells]);
  }
  // Counts span decades, so a scale that ended at the greatest would leave all the rest pale.
  const cfvo = [
    { type: 'min' as const },
    plot.value.log ? { type: 'percentile' as const, value: 92 } : { type: 'max' as const },
  ];
  page.worksheet.addConditionalFormatting({
    ref: `${firstCell}:${lastCell}`,
    rules: [{ type: 'colorScale', priority: headingRow, cfvo, color: heatColours }],
  });
  return headingRow;
}
