import { readFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';

export const readWorkbook = (path) => new ExcelJS.Workbook().xlsx.readFile(path);

/** The XML parts of a workbook whose names match. */
export function partsOf(path, pattern) {
  const parts = Object.entries(unzipSync(readFileSync(path)));
  return parts.filter(([name]) => pattern.test(name)).map(([, bytes]) => strFromU8(bytes));
}

export const valueOf = (cell) => (cell.formula ? cell.result : cell.value);

/** The cells of a row, counting a merged one once. */
function cellsOf(row) {
  const cells = [];
  row.eachCell(
    { includeEmpty: true },
    (cell) => cell.master === cell && (cell.border || cell.value !== null) && cells.push(cell),
  );
  return cells;
}

/** The first table of a sheet that has this heading, as an object of cells for each row. */
export function tableWith(sheet, heading) {
  const rows = sheet.getRows(1, sheet.rowCount).map(cellsOf);
  const first = rows.findIndex((cells) => cells.some((cell) => cell.value === heading));
  if (first < 0) throw new Error(`${sheet.name} has no heading "${heading}"`);
  const titles = rows[first].map((cell) => cell.value);
  const end = rows.findIndex((cells, index) => index > first && cells.length !== titles.length);
  return rows
    .slice(first + 1, end < 0 ? undefined : end)
    .map((cells) => Object.fromEntries(titles.map((title, index) => [title, cells[index]])));
}

/** The value beside a label of a form. */
export function figureBeside(sheet, label) {
  for (const cells of sheet.getRows(1, sheet.rowCount).map(cellsOf)) {
    const place = cells.findIndex((cell) => cell.value === label);
    if (place >= 0) return valueOf(cells[place + 1]);
  }
  throw new Error(`${sheet.name} has no label "${label}"`);
}

export function textOf(sheet) {
  return sheet.getRows(1, sheet.rowCount).flatMap(cellsOf).map(valueOf).join('\n');
}

/** A cell as its number format displays it, with an exponent written as the screen does. */
function shownText(cell) {
  const value = valueOf(cell);
  if (typeof value !== 'number') return value ?? '';
  const decimals = /\.(0+)/.exec(cell.numFmt)?.[1].length ?? 0;
  return cell.numFmt.includes('E') ? value.toExponential(decimals).replace('e+', 'e') : value.toFixed(decimals);
}

export function shownRows(sheet) {
  return sheet.getRows(1, sheet.rowCount).map((row) => cellsOf(row).map(shownText));
}
