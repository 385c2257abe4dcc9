import { max, range, sum } from 'd3-array';
import type { Plot } from '#app/presentation/plot.ts';
import type { Block } from '#app/report/document.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { ChartData } from './chart-data.ts';
import { chartOfPlot } from './chart-of-plot.ts';
import { type Page, ROW_HEIGHT } from './page.ts';
import { styles } from './styles.ts';

const CHART_GAP = 8;
/** With its gap. Eight fit a page, with a title and notes. */
const STRIP_HEIGHT = 6 * ROW_HEIGHT;
/** About this many names of a key fit across the page. A chart has room for two rows of them, and grows for more. */
const KEYS_ACROSS = 4;
const MOST_EXTRA_KEY_ROWS = 3;
/** A chart is made this much lower, at most, sooner than leave the rest of a page empty. */
const LEAST_SHARE_OF_HEIGHT = 0.8;

function rowHeight(
  page: Page,
  row: readonly Plot[],
  across: number,
  { large, low }: Block & { type: 'plots' },
): number {
  const keys = max(row, ({ series }) => series.filter(({ unlisted }) => !unlisted).length)!;
  const extraRows = Math.min(MOST_EXTRA_KEY_ROWS, Math.max(0, Math.ceil((keys * across) / KEYS_ACROSS) - 2));
  const share = low ? 0.235 : page.layout.orientation === 'landscape' ? 0.285 : large ? 0.62 : 0.38;
  const wanted = Math.round(page.width * share) + extraRows * ROW_HEIGHT;
  const room = page.room - CHART_GAP / 2;
  return room >= LEAST_SHARE_OF_HEIGHT * wanted ? Math.min(wanted, room) : wanted;
}

export function writePlots(page: Page, block: Block & { type: 'plots' }, data: ChartData, units: DisplayUnits): void {
  const { plots, large, stacked, notes = [] } = block;
  const noteRows = notes.map((value) => [{ span: page.wholeWidth, value, style: styles.note }]);
  if (stacked) page.keepTogether(plots.length * STRIP_HEIGHT + sum(noteRows, (row) => page.heightOf(row)));
  const across = large || stacked ? 1 : Math.min(2, plots.length);
  const width = (page.width + CHART_GAP) / across - CHART_GAP - 1;
  for (const first of range(0, plots.length, across)) {
    const row = plots.slice(first, first + across);
    const height = stacked ? STRIP_HEIGHT - CHART_GAP / 2 : rowHeight(page, row, across, block);
    const cornerAt = page.reserve(height + CHART_GAP / 2);
    row.forEach((plot, place) => {
      const left = place * (width + CHART_GAP);
      const [from, to] = [cornerAt(left, 2), cornerAt(left + width, height)];
      page.drawings.push({
        chart: { ...chartOfPlot(plot, data, units), isStrip: stacked },
        description: plot.title,
        from,
        to,
      });
    });
  }
  for (const row of noteRows) page.addRow(row);
}
