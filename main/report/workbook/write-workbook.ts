import ExcelJS from 'exceljs';
import type { Report, Sheet } from '#app/report/document.ts';
import { printable } from '#app/text/xml.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Progress } from '#main/base/call.ts';
import { addDrawings, type Drawing } from '#main/report/drawingml/add-drawings.ts';
import { ChartData } from './chart-data.ts';
import { SheetNames } from './sheet-names.ts';
import { type BookContext, writeSheet } from './write-sheet.ts';

/** The bytes of a report's .xlsx file. */
export async function writeWorkbook(
  report: Report,
  lab: BookContext['lab'],
  units: DisplayUnits,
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
  const context = { workbook, report, lab, units, chartData };
  const drawings: Drawing[][] = [];
  const add = (name: string, sheet: Sheet): void => {
    drawings.push(writeSheet(name, sheet, context));
    progress((0.6 * drawings.length) / (report.sheets.length + 2));
  };

  for (const sheet of report.sheets) add(names.take(sheet.title), sheet);
  const dataSheet = chartData.sheet();
  if (dataSheet) add(chartData.sheetName, dataSheet);
  add(lastName, report.traceability);

  // It is compressed once, after the drawings are in.
  const plain = await workbook.xlsx.writeBuffer({ zip: { compression: 'STORE' } });
  progress(0.9);
  return addDrawings(new Uint8Array(plain), drawings);
}
