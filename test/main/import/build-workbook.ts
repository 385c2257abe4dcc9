import ExcelJS from 'exceljs';
import { strToU8, zipSync } from 'fflate';

/** A workbook as exceljs writes it, from rows by sheet name. */
export async function workbookOf(sheets, edit = () => undefined) {
  const workbook = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) workbook.addWorksheet(name).addRows(rows);
  edit(workbook.worksheets[0], workbook);
  return Buffer.from(await workbook.xlsx.writeBuffer());
}

/** A workbook as the Open XML SDK writes it, with prefixed names and absolute paths, around this sheet data. */
export function bareWorkbook(sheetData) {
  const parts = {
    'xl/workbook.xml': '<x:workbook><x:sheets><x:sheet name="Data" r:id="a"/></x:sheets></x:workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="/worksheet" Target="/xl/s.xml"/></Relationships>',
    'xl/s.xml': `<x:worksheet><x:sheetData>${sheetData}</x:sheetData></x:worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
