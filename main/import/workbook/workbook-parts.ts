import { posix } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ZipEntry } from '#main/files/zip.ts';
import { openArchive, WORKBOOK_PART } from '#main/import/archives.ts';
import type { ByteSource } from '#main/import/format.ts';
import { builtInStyle, styleOfCode } from './number-styles.ts';
import { walkCells } from './sheet-cells.ts';
import type { NumberStyle, Sheet } from './workbook.ts';
import { elementsOf, walkXml, type Attributes } from './walk-xml.ts';
import { refuseDamaged } from './refusals.ts';

async function stylesOf(xml: ZipEntry | undefined): Promise<NumberStyle[]> {
  const custom = new Map<string | undefined, NumberStyle>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  await walkXml(xml, importLimits.listElements, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt') custom.set(numFmtId, styleOfCode(formatCode));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) styles.push(custom.get(numFmtId) ?? builtInStyle(Number(numFmtId)));
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

/** Rich text is joined, and the phonetic guides of Japanese text are left out. */
async function stringsOf(xml: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  let joined = '';
  let inGuide = false;
  await walkXml(xml, importLimits.textElements, {
    open: (name) => void (inGuide ||= name === 'rPh'),
    close(name, text) {
      if (name === 't' && !inGuide) joined += text;
      if (name === 'rPh') inGuide = false;
      if (name !== 'si') return;
      strings.push(joined);
      joined = '';
    },
  });
  return strings;
}

/** The worksheets of an .xlsx file. */
export async function openWorkbook(source: ByteSource): Promise<Sheet[]> {
  const parts = new Map((await openArchive(source)).map((entry) => [entry.name.toLowerCase(), entry]));
  const book = parts.get(WORKBOOK_PART);
  if (!book) throw new UserError('it is a zip archive, but no .xlsx workbook. Save it from Excel as .xlsx.');
  const links = await elementsOf(parts.get('xl/_rels/workbook.xml.rels'), 'Relationship');
  const linksById = new Map(links.map((link) => [link.Id, link]));
  const linked = ({ Target = '' }: Attributes): ZipEntry =>
    parts.get(posix.resolve('/xl', Target).slice(1).toLowerCase()) ?? refuseDamaged();
  const ofType = (type: string): ZipEntry | undefined => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`));
    return link && linked(link);
  };
  const shared = { strings: await stringsOf(ofType('sharedStrings')), styles: await stylesOf(ofType('styles')) };
  return (await elementsOf(book, 'sheet')).flatMap((sheet): Sheet | [] => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const link = linksById.get(id) ?? refuseDamaged();
    if (!link.Type?.endsWith('/worksheet')) return [];
    return {
      name: sheet.name ?? '',
      isHidden: /hidden/i.test(sheet.state ?? ''),
      walkCells: (visitor) => walkCells(linked(link), shared, visitor),
    };
  });
}
