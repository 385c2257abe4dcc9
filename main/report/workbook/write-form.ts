import { max, range, sum } from 'd3-array';
import type { Figure, FigureGroup } from '#app/presentation/table.ts';
import type { Block } from '#app/report/document.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatOf, storedValue } from './cells.ts';
import { FORM_COLUMNS } from './page-layout.ts';
import { type ColumnSpan, type Entry, type Page, ROW_HEIGHT } from './page.ts';
import { styles } from './styles.ts';
import { HEADING_HEIGHT } from './write-table.ts';

const SIGNING_HEIGHT = 44;

/** The form's width in equal parts, with one column between them. */
export function parts(count: number): ColumnSpan[] {
  const step = (FORM_COLUMNS + 1) / count;
  return range(count).map((part) => [Math.round(part * step), Math.round((part + 1) * step) - 2]);
}

/** The last column of the labels. Text needs more of the width than a figure does. */
function labelEnd({ figures }: FigureGroup, [first, last]: ColumnSpan): number {
  const hasLongText = figures.some(({ value }) => typeof value === 'string' && value.length > 14);
  const width = last - first + 1;
  return first + Math.min(10, Math.round(width * (!hasLongText ? 0.66 : width > 10 ? 0.42 : 0.55)) - 1);
}

function figureEntries(figure: Figure, group: FigureGroup, span: ColumnSpan, units: DisplayUnits): Entry[] {
  const split = labelEnd(group, span);
  const style = { ...styles.cell, numFmt: formatOf(figure.value, figure, units) };
  return [
    { span: [span[0], split], value: units.heading(figure.label, figure.kind), style: styles.label },
    { span: [split + 1, span[1]], value: storedValue(figure.value, figure, units), style },
  ];
}

export function writeFigures(page: Page, groups: readonly FigureGroup[], units: DisplayUnits): void {
  const spans = parts(groups.length);
  const rows = range(max(groups, ({ figures }) => figures.length)!).map((row) =>
    groups.flatMap((group, index) =>
      group.figures[row] ? figureEntries(group.figures[row], group, spans[index]!, units) : [],
    ),
  );
  page.keepTogether(HEADING_HEIGHT + sum(rows, (entries) => page.heightOf(entries)));
  page.addRow(
    groups.map(({ title }, index) => ({ span: spans[index]!, value: title, style: styles.heading })),
    HEADING_HEIGHT,
  );
  rows.forEach((entries, row) => {
    page.addRow(entries);
    groups.forEach((group, index) => {
      const name = group.figures[row]?.name;
      if (name) page.worksheet.getCell(page.rows, labelEnd(group, spans[index]!) + 2).name = name;
    });
  });
}

export function writeSignatures(page: Page, { preparedBy }: Block & { type: 'signatures' }): void {
  const roles = ['Prepared by', 'Checked by', 'Approved by'];
  page.keepTogether(SIGNING_HEIGHT + ROW_HEIGHT);
  page.addRow([], SIGNING_HEIGHT);
  page.addRow(
    parts(roles.length).map((span, index) => ({
      span,
      value: `${roles[index]}: ${(index === 0 && preparedBy) || 'name'}, date, signature`,
      style: styles.signature,
    })),
  );
}
