import type { Report, Sheet } from '#app/report/document.ts';
import { printable } from '#app/text/xml.ts';
import { columnLetters } from './cells.ts';
import { hasLetterhead } from './page-layout.ts';
import type { Page } from './page.ts';

const A4_PAPER = 9;
/** A header or a footer holds 255 characters, its codes included. */
const LONGEST_PART = 84;

/** Users' text in a page header, where `&` would start a code. */
function literal(text: string): string {
  const line = printable(text).replace(/\s+/g, ' ').replaceAll('&', '&&');
  const short = line.length > LONGEST_PART ? `${printable(line.slice(0, LONGEST_PART)).replace(/&+$/, '')}…` : line;
  // The font's name ends the code for its size, which leading digits would otherwise join.
  return `&8&"Calibri,Regular"${short}`;
}

/** A4, one page wide, under the report's titles and over the page numbers. */
export function setUpPrinting(page: Page, pages: number, sheet: Sheet, report: Report, labName: string): void {
  Object.assign(page.worksheet.pageSetup, {
    paperSize: A4_PAPER,
    orientation: page.layout.orientation,
    fitToPage: true,
    fitToWidth: 1,
    fitToHeight: pages === 1 ? 1 : 0,
    horizontalCentered: true,
    margins: { left: 0.5, right: 0.47, top: 0.62, bottom: 0.55, header: 0.32, footer: 0.28 },
    // exceljs makes only the columns absolute.
    printArea: `A$1:${columnLetters(page.wholeWidth[1])}$${page.rows}`,
  });
  page.worksheet.headerFooter = {
    oddHeader: hasLetterhead(sheet)
      ? undefined
      : `&L${literal(`${report.name}: ${report.subject}`)}&R${literal(page.worksheet.name)}`,
    oddFooter: `&L${literal(labName)}${report.reference ? `&C${literal(`Report ${report.reference}`)}` : ''}&R${literal('Page ')}&P of &N`,
  };
}
