import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';

export function refuseDamaged(): never {
  throw new UserError(
    'the workbook is cut short or damaged. Copy it again, or open it in Excel and save it.',
    'damaged',
  );
}

/** `excess` follows "the workbook". */
export function refuseOversized(excess = `unpacks to more than ${importLimits.unpackedBytes / 2 ** 20} MB`): never {
  throw new UserError(`the workbook ${excess}. Save the table alone, as CSV or in a new workbook.`, 'limit');
}

/** A sheet's filled rows, each counted up to the last column in use, may have `most` cells. */
export function checkCellCount(sheet: string, rows: number, columns: number, most: number): void {
  if (rows * columns <= most) return;
  refuseOversized(`has more than ${most / 1e6} million cells in the sheet "${sheet}", which reaches column ${columns}`);
}
