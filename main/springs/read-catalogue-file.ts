import { readFileSync, statSync } from 'node:fs';
import { UserError } from '#app/errors/user-error.ts';
import { jsonEntries } from '#app/springs/exchange/catalogue-json.ts';
import type { Entry } from '#app/springs/exchange/entry.ts';
import { PASTED_ROWS, pastedSheet, sheetEntries } from '#app/springs/exchange/from-sheets.ts';
import { readJson } from '#main/files/read-json.ts';
import { withFileSource } from '#main/import/byte-source.ts';
import { readRecordSheets } from '#main/import/workbook/read-records.ts';
import { readAt } from '#main/base/disk.ts';

/** A workbook is read whole, and takes about a hundred times its size in memory. */
const LARGEST_WORKBOOK_MB = 12;

interface CatalogueFile {
  entries: Entry[];
  skippedSheets: string[];
}

async function readSheets(path: string, name: string): Promise<CatalogueFile> {
  if (statSync(path).size > LARGEST_WORKBOOK_MB * 2 ** 20) {
    throw new UserError(`${name} is over the limit of ${LARGEST_WORKBOOK_MB} MB. Split it, or use JSON.`, 'limit');
  }
  const filled = (await withFileSource(path, readRecordSheets, name)).filter(({ rows }) => rows.length > 0);
  const sheets = filled.map((sheet) => ({ name: sheet.name, entries: sheetEntries(sheet) }));
  return {
    entries: sheets.flatMap(({ entries }) => entries ?? []),
    skippedSheets: sheets.flatMap((sheet) => (sheet.entries ? [] : sheet.name)),
  };
}

async function readByContent(path: string, name: string): Promise<CatalogueFile> {
  if (name === PASTED_ROWS) {
    const entries = sheetEntries(pastedSheet(readFileSync(path, 'utf8')));
    if (!entries) throw new UserError('Copy the headings with the rows. One of them must be Name.');
    return { entries, skippedSheets: [] };
  }
  const start = Buffer.alloc(2);
  readAt(path, start, 0);
  if (start.toString('latin1') === 'PK') return readSheets(path, name);
  if (/\.(xls[xmb]?|csv|tsv)$/i.test(name)) {
    throw new UserError(`${name} is not an .xlsx workbook, or has a password. Save it as a plain .xlsx workbook.`);
  }
  return { entries: jsonEntries(await readJson(path, name), name), skippedSheets: [] };
}

/** The entries of a catalogue in a workbook or a JSON file. */
export async function readCatalogueFile(path: string, name: string): Promise<CatalogueFile> {
  const file = await readByContent(path, name);
  if (file.entries.length > 0) return file;
  throw new UserError(`${name} holds no springs, specimens or materials. Export the catalogue to see the layout.`);
}
