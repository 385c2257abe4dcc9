import type { Workbook } from 'exceljs';
import type { Block, Report, Sheet } from '#app/report/document.ts';
import type { Settings } from '#app/settings/settings.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Drawing } from '#main/report/drawingml/add-drawings.ts';
import { rasterise } from '#main/report/rasterise.ts';
import type { ChartData } from './chart-data.ts';
import { chartOfPlot } from './chart-of-plot.ts';
import { isForm, pageLayout, spansOnForm } from './page-layout.ts';
import { Page, ROW_HEIGHT } from './page.ts';
import { setUpPrinting } from './printing.ts';
import { styles, toned } from './styles.ts';
import { writeFigures, writeSignatures } from './write-form.ts';
import { writeMatrix } from './write-matrix.ts';
import { HEADING_HEIGHT, writeHeading, writeTable } from './write-table.ts';

export interface BookContext {
  workbook: Workbook;
  report: Report;
  lab: Pick<Settings, 'labName' | 'logo'>;
  units: DisplayUnits;
  chartData: ChartData;
}

const CHART_GAP = 8;
/** As a share of the page's width. */
const TALLEST_PICTURE = 0.62;
const LOGO = { width: 200, height: 44 };
/** Long text is split into rows, since a row's height has a limit. */
const TEXT_ROW = /[^\n]{1,1500}(?:\s|$)|[^\n]{1,1500}/g;
/** A heading further down than this would, frozen, leave no room to scroll in. */
const LAST_FROZEN_ROW = 9;

function writeLetterhead(page: Page, { report, lab: { labName, logo } }: BookContext): void {
  page.addRow([{ span: [0, 20], value: report.name, style: styles.reportName }], LOGO.height + 1);
  if (logo) {
    const scale = Math.min(LOGO.width / logo.width, LOGO.height / logo.height);
    page.drawings.push({
      description: "The lab's logo",
      png: Buffer.from(logo.png, 'base64'),
      from: page.corner(page.width - logo.width * scale - 1, 0, 0),
      to: page.corner(page.width - 1, 0, logo.height * scale),
    });
  }
  if (labName) page.addLine(labName, styles.lab);
  page.addLine(report.subject, styles.title, 32);
}

function writePlots(page: Page, { plots, large }: Block & { type: 'plots' }, context: BookContext): void {
  const across = large ? 1 : Math.min(2, plots.length);
  const width = (page.width + CHART_GAP) / across - CHART_GAP - 1;
  const height = Math.round(page.width * (page.layout.orientation === 'landscape' ? 0.285 : large ? 0.62 : 0.38));
  for (let first = 0; first < plots.length; first += across) {
    const cornerAt = page.reserve(height + CHART_GAP / 2);
    plots.slice(first, first + across).forEach((plot, place) => {
      const left = place * (width + CHART_GAP);
      const chart = chartOfPlot(plot, context.chartData, context.units);
      page.drawings.push({
        chart,
        description: plot.title,
        from: cornerAt(left, 2),
        to: cornerAt(left + width, height),
      });
    });
  }
}

function writeText(page: Page, { title, lines, tone }: Block & { type: 'text' }): void {
  if (title) page.keepTogether(HEADING_HEIGHT + 2 * ROW_HEIGHT);
  writeHeading(page, title);
  for (const line of lines.flatMap((paragraphs) => paragraphs.match(TEXT_ROW) ?? [])) {
    page.addLine(line.trim(), toned(title ? styles.text : styles.note, tone));
  }
}

function writePicture(page: Page, { title, scene, description }: Block & { type: 'picture' }): void {
  const width = page.width * Math.min(1, (TALLEST_PICTURE * scene.width) / scene.height) - 1;
  const [left, height] = [(page.width - width - 1) / 2, (width * scene.height) / scene.width];
  page.keepTogether(HEADING_HEIGHT + height + ROW_HEIGHT);
  writeHeading(page, title);
  const cornerAt = page.reserve(height + 1);
  page.drawings.push({
    description,
    png: rasterise(scene),
    from: cornerAt(left, 0),
    to: cornerAt(left + width, height),
  });
}

/** Gives the number of the heading row, for a block that has one. */
function writeBlock(page: Page, block: Block, onForm: boolean, context: BookContext): number | undefined {
  const { units } = context;
  if (block.type === 'matrix') return writeMatrix(page, block.plot, units);
  if (block.type === 'table') {
    return writeTable(
      page,
      block,
      onForm ? spansOnForm(block, units) : block.columns.map((_, index) => [index, index]),
      units,
    );
  }
  if (block.type === 'figures') writeFigures(page, block.groups, units);
  else if (block.type === 'text') writeText(page, block);
  else if (block.type === 'banner') page.addLine(block.text, toned(styles.banner, block.tone), 32);
  else if (block.type === 'plots') writePlots(page, block, context);
  else if (block.type === 'picture') writePicture(page, block);
  else writeSignatures(page);
  return undefined;
}

/** Adds a worksheet, and gives the drawings that belong on it. */
export function writeSheet(name: string, sheet: Sheet, context: BookContext): Drawing[] {
  const page = new Page(context.workbook.addWorksheet(name), pageLayout(sheet, context.units));
  const isSummary = sheet.layout === 'summary';
  if (isSummary) writeLetterhead(page, context);
  else page.addLine(sheet.title, styles.title, 30);
  if (sheet.subtitle) page.addLine(sheet.subtitle, styles.note);
  const headingRows = sheet.blocks.flatMap((block, index) => {
    if (index > 0) page.addGap();
    return writeBlock(page, block, isForm(sheet), context) ?? [];
  });

  const [firstHeading = Infinity] = isForm(sheet) ? [] : headingRows;
  const ySplit = firstHeading <= LAST_FROZEN_ROW ? firstHeading : 1;
  page.worksheet.views = [isSummary ? { showGridLines: false } : { showGridLines: false, state: 'frozen', ySplit }];
  setUpPrinting(page, sheet, context.report, context.lab.labName);
  return page.drawings;
}
