import { posix } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import type { ByteSource } from '#main/import/format.ts';
import { refusalByName } from '#main/import/unread-formats.ts';
import { builtInStyle, styleOfCode } from './number-styles.ts';
import { walkCells } from './sheet-cells.ts';
import type { NumberStyle, Sheet } from './workbook.ts';
import { elementsOf, walkXml } from './walk-xml.ts';
import { openZip, refuseDamaged } from './zip-archive.ts';

function stylesOf(xml: Buffer | undefined): NumberStyle[] {
  const custom = new Map<string | undefined, NumberStyle>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  walkXml(xml, {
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
function stringsOf(xml: Buffer | undefined): string[] {
  const strings: string[] = [];
  let joined = '';
  let inGuide = false;
  walkXml(xml, {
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
export function openWorkbook(source: ByteSource): Sheet[] {
  const part = openZip(source);
  const book = part('xl/workbook.xml');
  if (!book) {
    const zip = 'it is a zip archive, but no .xlsx workbook. Unpack it, or save it from Excel as .xlsx.';
    throw new UserError(refusalByName(source.name) ?? zip);
  }
  const links = elementsOf(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const linked = (link: (typeof links)[number] | undefined): Buffer | undefined =>
    link?.Target ? part(posix.resolve('/xl', link.Target).slice(1)) : undefined;
  const ofType = (type: string): Buffer | undefined => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`));
    return link && (linked(link) ?? refuseDamaged());
  };
  const shared = { strings: stringsOf(ofType('sharedStrings')), styles: stylesOf(ofType('styles')) };
  return elementsOf(book, 'sheet').flatMap((sheet): Sheet | [] => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const link = links.find(({ Id }) => Id === id) ?? refuseDamaged();
    if (!link.Type?.endsWith('/worksheet')) return [];
    return {
      name: sheet.name ?? '',
      isHidden: /hidden/i.test(sheet.state ?? ''),
      walkCells: (visitor) => walkCells(linked(link) ?? refuseDamaged(), shared, visitor),
    };
  });
}
