import type { Cell } from 'exceljs';
import type { Listing, Sheet } from '#app/report/document.ts';
import { escapeXml } from '#app/text/xml.ts';
import type { WorkbookParts } from '#main/report/drawingml/workbook-parts.ts';
import { element } from '#main/report/drawingml/xml.ts';
import type { Page } from './page.ts';
import { aligned, styles } from './styles.ts';

interface Line {
  title: string;
  /** Left out for a listing, which has no page. */
  isPrinted?: boolean;
  /** `'Results'!A12` */
  location?: string;
  cells?: { title: Cell; page: Cell };
}

const PAGE_COLUMNS = 3;
const pageStyle = aligned({ ...styles.label, font: styles.note.font, numFmt: '0' }, 'right');

/** Such a sheet goes by its chapters, and has no title of its own. */
export const hasChapters = ({ blocks }: Sheet): boolean => blocks[0]?.type === 'chapter';

function titlesOf(sheet: Sheet): string[] {
  return hasChapters(sheet)
    ? sheet.blocks.flatMap((block) => (block.type === 'chapter' ? block.title : []))
    : [sheet.title];
}

/** A table of contents. It comes before what it lists, so each page number is filled in when its sheet is written. */
export class Contents {
  private readonly lines: Line[];
  private pagesBefore = 0;
  private sheetId: number | undefined;

  constructor(printed: readonly Sheet[], listings: readonly Listing[]) {
    const own = printed.findIndex(({ blocks }) => blocks.some(({ type }) => type === 'contents'));
    this.lines = [
      ...printed
        .slice(own + 1)
        .flatMap(titlesOf)
        .map((title) => ({ title, isPrinted: true })),
      ...listings.map(({ title }) => ({ title, location: `'${title}'!A1` })),
    ];
  }

  write(page: Page): void {
    const [first, last] = page.wholeWidth;
    const split = last - PAGE_COLUMNS + 1;
    for (const line of this.lines) {
      page.addRow([
        { span: [first, split - 1], value: line.title, style: styles.cell },
        { span: [split, last], value: line.isPrinted ? null : 'not printed', style: pageStyle },
      ]);
      const cellAt = (column: number): Cell => page.worksheet.getCell(page.rows, column + 1);
      line.cells = { title: cellAt(first), page: cellAt(split) };
    }
    this.sheetId = page.worksheet.id;
  }

  /** The next sheet or chapter starts here. `page` is counted within its sheet. */
  mark(sheetName: string, row: number, page: number): void {
    const line = this.lines.find(({ location }) => !location);
    if (!line?.cells) return;
    line.location = `'${sheetName}'!A${row}`;
    line.cells.page.value = this.pagesBefore + page;
  }

  endSheet(pages: number): void {
    this.pagesBefore += pages;
  }

  /** exceljs can link only to the outside. */
  addLinks(workbook: WorkbookParts): void {
    if (this.sheetId === undefined) return;
    const links = this.lines.map(
      ({ cells, location }) => `<hyperlink ref="${cells!.title.address}" location="${escapeXml(location!)}"/>`,
    );
    workbook.insert(`xl/worksheets/sheet${this.sheetId}.xml`, '<printOptions', element('hyperlinks', ...links));
  }
}
