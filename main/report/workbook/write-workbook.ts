import ExcelJS from 'exceljs';
import type { Report } from '#app/report/document.ts';
import { printable } from '#app/text/xml.ts';
import type { Progress } from '#main/base/call.ts';
import { addDrawings } from '#main/report/drawingml/add-drawings.ts';
import { WorkbookParts } from '#main/report/drawingml/workbook-parts.ts';
import { ChartData } from './chart-data.ts';
import { Contents } from './contents.ts';
import { SheetNames } from './sheet-names.ts';
import { startListing, withinRowLimit } from './write-listing.ts';
import { type BookContext, writeSheet } from './write-sheet.ts';

/** The bytes of a report's .xlsx file. */
export async function writeWorkbook(
  report: Report,
  { lab, units, date }: Pick<BookContext, 'lab' | 'units' | 'date'>,
  progress: Progress,
): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  const author = printable(lab.labName) || 'SpringLab';
  Object.assign(workbook, {
    creator: author,
    lastModifiedBy: author,
    title: printable(`${report.name}: ${report.subject}`),
  });

  const names = new SheetNames();
  const lastName = names.take(report.traceability.title);
  const chartData = new ChartData(names.take('Chart data'));
  const listings = (report.listings ?? [])
    .flatMap(withinRowLimit)
    .map((each) => ({ ...each, title: names.take(each.title) }));
  const printed = [...report.sheets, report.traceability];
  const contents = new Contents(printed, listings);
  const context = { workbook, report, lab, units, date, chartData, contents };
  const drawings = printed.map((sheet, index) => {
    progress((0.6 * index) / printed.length);
    return writeSheet(sheet === report.traceability ? lastName : names.take(sheet.title), sheet, context);
  });
  const listed = [...listings, ...chartData.listing()].map((listing) => startListing(workbook, listing, units));

  // It is compressed once, after all that exceljs cannot write is in.
  const plain = await workbook.xlsx.writeBuffer({ zip: { compression: 'STORE' } });
  progress(0.8);
  const parts = await WorkbookParts.of(Buffer.from(plain));
  addDrawings(parts, drawings);
  contents.addLinks(parts);
  for (const addRows of listed) addRows(parts);
  return parts.zip();
}
