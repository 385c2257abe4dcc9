import { UserError } from '#app/errors/user-error.ts';
import { splitCells } from '#app/import/table/rows.ts';
import { isHeadingRow, readSpecimens, type ReadSpecimens, type TextRow } from '#app/life/read-specimens.ts';
import { withFileSource } from '#main/import/byte-source.ts';
import type { ByteSource } from '#main/import/format.ts';
import { linesOf, openText } from '#main/import/text/text-file.ts';
import { readRecordSheets } from '#main/import/workbook/read-records.ts';

const LARGEST_FILE_MB = 2;

async function fromText(source: ByteSource): Promise<ReadSpecimens> {
  const lines = [...linesOf(await openText(source))];
  const [rows = []] = (['tab', 'semicolon', 'comma'] as const)
    .map((delimiter) => lines.map(({ number, text }) => ({ number, cells: splitCells(text, delimiter) })))
    .filter((split) => split.some(({ cells }) => isHeadingRow(cells)));
  return readSpecimens(rows, source.name);
}

async function fromWorkbook(source: ByteSource): Promise<ReadSpecimens> {
  const sheets = (await readRecordSheets(source)).map((sheet) => ({
    name: sheet.name,
    rows: sheet.rows.map(({ number, cells }): TextRow => ({
      number,
      cells: Array.from(cells, (cell = '') => (typeof cell === 'object' ? `(${cell.fault})` : String(cell))),
    })),
  }));
  const [sheet, ...others] = sheets.filter(({ rows }) => rows.some(({ cells }) => isHeadingRow(cells)));
  const { specimens, warnings } = readSpecimens(sheet?.rows ?? [], source.name);
  return {
    specimens,
    warnings: others.length > 0 ? [...warnings, `Only the sheet "${sheet!.name}" was read.`] : warnings,
  };
}

/** The specimens in a workbook, or in text separated by tabs, semicolons or commas. */
export function readSpecimenFile({ path, name }: { path: string; name: string }): Promise<ReadSpecimens> {
  const read = async (source: ByteSource): Promise<ReadSpecimens> => {
    if (source.size > LARGEST_FILE_MB * 2 ** 20) {
      throw new UserError(
        `${name} is over the ${LARGEST_FILE_MB} MB limit for a table of specimens. Split it.`,
        'limit',
      );
    }
    return source.read(0, 2).toString('latin1') === 'PK' ? fromWorkbook(source) : fromText(source);
  };
  return withFileSource(path, read, name);
}
