import type { Workbook } from 'exceljs';
import type { Block, Report, Sheet } from '#app/report/document.ts';
import type { Settings } from '#app/settings/settings.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Drawing } from '#main/report/drawingml/add-drawings.ts';
import type { ChartData } from './chart-data.ts';
import { type Contents, hasChapters } from './contents.ts';
import { oneLine } from './measure-text.ts';
import { hasLetterhead, isForm, pageLayout, spansOnForm } from './page-layout.ts';
import { Page, ROW_HEIGHT } from './page.ts';
import { setUpPrinting } from './printing.ts';
import { styles, toned } from './styles.ts';
import { writePlots } from './write-charts.ts';
import { writeFigures, writeSignatures } from './write-form.ts';
import { writeMatrix } from './write-matrix.ts';
import { writePhotographs, writePicture } from './write-pictures.ts';
import { HEADING_HEIGHT, writeHeading, writeTable } from './write-table.ts';

export interface BookContext {
  workbook: Workbook;
  report: Report;
  lab: Pick<Settings, 'labName' | 'logo'>;
  units: DisplayUnits;
  chartData: ChartData;
  contents: Contents;
  /** The day of issue, or else of writing. */
  date: string;
}

const CHAPTER_HEIGHT = 36;
const LINE_HEIGHT = 16;
const LOGO = { width: 200, height: 44 };
/** Long text is split into rows, since a row's height has a limit. */
const TEXT_ROW = /[^\n]{1,1500}(?:\s|$)|[^\n]{1,1500}/g;
/** A heading further down than this would, frozen, leave no room to scroll in. */
const LAST_FROZEN_ROW = 9;

function writeLetterhead(page: Page, { report, date, lab: { labName, logo } }: BookContext): void {
  page.addRow([{ span: [0, 20], value: report.name, style: styles.reportName }], LOGO.height + 1);
  if (logo) {
    const scale = Math.min(LOGO.width / logo.width, LOGO.height / logo.height);
    page.drawings.push({
      description: "The lab's logo",
      image: Buffer.from(logo.png, 'base64'),
      format: 'png',
      from: page.corner(page.width - logo.width * scale - 1, 0, 0),
      width: logo.width * scale,
      height: logo.height * scale,
    });
  }
  const reference = report.reference ? `No. ${report.reference}, issued ${date}` : date;
  page.addRow([
    { span: [0, 13], value: labName || null, style: styles.lab },
    { span: [14, page.wholeWidth[1]], value: reference, style: styles.reference },
  ]);
  page.addLine(report.subject, styles.title, 32);
}

function writeText(page: Page, { title, lines, tone }: Block & { type: 'text' }): void {
  if (title) page.keepTogether(HEADING_HEIGHT + 2 * ROW_HEIGHT);
  writeHeading(page, title);
  for (const line of lines.flatMap((paragraphs) => paragraphs.match(TEXT_ROW) ?? [])) {
    page.addLine(line.trim(), toned(title === undefined ? styles.note : styles.text, tone));
  }
}

function writeLines(page: Page, { title, lines }: Block & { type: 'lines' }): void {
  writeHeading(page, title);
  for (const { text, tone } of lines) {
    const style = { ...toned(styles.note, tone), fill: undefined };
    page.addRow([{ span: page.wholeWidth, value: oneLine(text, page.width, style.font?.size), style }], LINE_HEIGHT);
  }
}

function writeChapter(page: Page, title: string, { contents }: BookContext): void {
  page.leadWith(CHAPTER_HEIGHT, () => {
    page.addLine(title, styles.chapter, CHAPTER_HEIGHT);
    contents.mark(page.worksheet.name, page.rows, page.number);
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
  else if (block.type === 'lines') writeLines(page, block);
  else if (block.type === 'banner') page.addLine(block.text, toned(styles.banner, block.tone), 32);
  else if (block.type === 'plots') writePlots(page, block, context.chartData, units);
  else if (block.type === 'picture') writePicture(page, block);
  else if (block.type === 'photographs') writePhotographs(page, block.photographs);
  else if (block.type === 'chapter') writeChapter(page, block.title, context);
  else if (block.type === 'contents') context.contents.write(page);
  else writeSignatures(page, block);
  return undefined;
}

/** Adds a worksheet, and gives the drawings that belong on it. */
export function writeSheet(name: string, sheet: Sheet, context: BookContext): Drawing[] {
  const page = new Page(context.workbook.addWorksheet(name), pageLayout(sheet, context.units));
  const isSummary = hasLetterhead(sheet);
  const isTitled = !isSummary && !hasChapters(sheet);
  if (isSummary) writeLetterhead(page, context);
  if (isTitled) {
    page.addLine(sheet.title, styles.title, 30);
    context.contents.mark(name, 1, 1);
  }
  if (sheet.subtitle) page.addLine(sheet.subtitle, styles.note);
  const headingRows = sheet.blocks.flatMap((block, index) => {
    if (index > 0) page.addGap(sheet.layout === 'cover' ? 3 : undefined);
    return writeBlock(page, block, isForm(sheet), context) ?? [];
  });

  const [firstHeading = Infinity] = isForm(sheet) ? [] : headingRows;
  const ySplit = firstHeading <= LAST_FROZEN_ROW ? firstHeading : 1;
  page.worksheet.views = [isTitled ? { showGridLines: false, state: 'frozen', ySplit } : { showGridLines: false }];
  const pages = page.finish();
  context.contents.endSheet(pages);
  setUpPrinting(page, pages, sheet, context.report, context.lab.labName);
  return page.drawings;
}
