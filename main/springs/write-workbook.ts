import { createWriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import ExcelJS from 'exceljs';
import type { CatalogueSheet } from '#app/springs/exchange/to-sheets.ts';
import type { Progress } from '#main/base/call.ts';

const TEXT_HEADINGS = /^(Part number|Name|Customer|Tags|Notes|Spring|Batch|Treatment|ID)$/;
/** Stops Excel from reading a part number such as 3-12 or 007 as a date or a number when it is edited. */
const TEXT_FORMAT = '@';

export async function writeCatalogueWorkbook(
  path: string,
  sheets: readonly CatalogueSheet[],
  progress: Progress,
): Promise<void> {
  const stream = createWriteStream(path);
  const written = finished(stream);
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
  const total = sheets.reduce((sum, { rows }) => sum + rows.length, 0);
  let done = 0;
  for (const { name, headings, rows } of sheets) {
    const sheet = workbook.addWorksheet(name, { views: [{ state: 'frozen', xSplit: 2, ySplit: 1 }] });
    sheet.columns = headings.map((heading) =>
      TEXT_HEADINGS.test(heading) ? { width: 26, style: { numFmt: TEXT_FORMAT } } : { width: 15 },
    );
    const headingRow = sheet.addRow(headings);
    headingRow.font = { bold: true };
    headingRow.alignment = { wrapText: true, vertical: 'top' };
    headingRow.height = 48;
    headingRow.commit();
    for (const row of rows) {
      sheet.addRow(row.map((cell) => (cell === undefined || cell === '' ? null : cell))).commit();
      progress(++done / total);
    }
    sheet.commit();
  }
  await Promise.all([written, workbook.commit()]);
}
