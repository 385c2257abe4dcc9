import ExcelJS from 'exceljs';
import { UserError } from '#app/errors/user-error.ts';
import type { SheetCells } from '#app/springs/exchange/from-sheets.ts';
import type { FilledCell } from '#app/springs/exchange/unflatten.ts';

function plainValue(value: ExcelJS.CellValue, format = ''): FilledCell | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'string') return value.trim() ? value : undefined;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    // A cell that shows 0.57 % holds 0.0057, whatever unit its heading gives. A quoted sign is only decoration.
    if (format.replace(/"[^"]*"|\\./g, '').includes('%')) return `${Number((value * 100).toPrecision(15))} %`;
    return /^0{2,}$/.test(format) && Number.isInteger(value) ? String(value).padStart(format.length, '0') : value;
  }
  if (value instanceof Date)
    return { fault: 'the spreadsheet has made a date of this. Format the cell as text and retype it' };
  if ('error' in value) return { fault: `the cell holds the error ${value.error}` };
  if ('richText' in value) return plainValue(value.richText.map(({ text }) => text).join(''));
  return 'text' in value ? plainValue(value.text) : undefined;
}

function valueOf(cell: ExcelJS.Cell): FilledCell | undefined {
  const { master } = cell;
  if (master.type !== ExcelJS.ValueType.Formula) return plainValue(master.value, master.numFmt);
  if (master.result !== undefined) return plainValue(master.result, master.numFmt);
  return { fault: 'this formula has no saved result. Type its value in' };
}

/** Every sheet's filled rows. The plain reader is used because the streaming one damages Korean and Japanese text. */
export async function readWorkbook(path: string, name: string): Promise<SheetCells[]> {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(path).catch(() => {
    throw new UserError(`${name} cannot be read as a workbook. Open it in Excel and save it again as .xlsx.`);
  });
  return workbook.worksheets.map((sheet) => {
    const rows: SheetCells['rows'] = [];
    sheet.eachRow((row, number) => {
      const cells: (FilledCell | undefined)[] = [];
      row.eachCell((cell, column) => (cells[column - 1] = valueOf(cell)));
      if (cells.some((cell) => cell !== undefined)) rows.push({ number, cells });
    });
    return { name: sheet.name, rows };
  });
}
