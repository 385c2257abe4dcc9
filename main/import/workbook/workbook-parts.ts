import { posix } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import type { ByteSource } from '#main/import/format.ts';
import { elementsOf, walkXml } from './walk-xml.ts';
import { openZip, refuseDamaged } from './zip-archive.ts';

/** What a cell's number format makes of its number. `zeros` pads a whole number to so many digits. */
export type NumberStyle = 'plain' | 'percent' | 'date' | 'clock' | { zeros: number };

export interface Sheet {
  name: string;
  isHidden: boolean;
  xml(): Buffer;
}

export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  styles: NumberStyle[];
}

function builtInStyle(id: number): NumberStyle {
  const within = (...spans: [number, number][]): boolean => spans.some(([first, last]) => id >= first && id <= last);
  if (within([9, 10])) return 'percent';
  if (within([18, 21], [32, 35], [45, 47])) return 'clock';
  return within([14, 22], [27, 36], [50, 58]) ? 'date' : 'plain';
}

function styleOfCode(code: string): NumberStyle {
  if (/^0{2,}$/.test(code)) return { zeros: code.length };
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'clock';
  return symbols.includes('%') ? 'percent' : 'plain';
}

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

export function openWorkbook(source: ByteSource): Workbook {
  const part = openZip(source);
  const book = part('xl/workbook.xml');
  if (!book) {
    throw new UserError('it is a zip archive, but no .xlsx workbook. Unpack it, or save it from Excel as .xlsx.');
  }
  const links = elementsOf(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const linked = (link: (typeof links)[number] | undefined): Buffer | undefined =>
    link?.Target ? part(posix.resolve('/xl', link.Target).slice(1)) : undefined;
  const ofType = (type: string): Buffer | undefined => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`));
    return link && (linked(link) ?? refuseDamaged());
  };
  const sheets = elementsOf(book, 'sheet').flatMap((sheet) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const link = links.find(({ Id }) => Id === id) ?? refuseDamaged();
    if (!link.Type?.endsWith('/worksheet')) return [];
    return {
      name: sheet.name ?? '',
      isHidden: /hidden/i.test(sheet.state ?? ''),
      xml: () => linked(link) ?? refuseDamaged(),
    };
  });
  return { sheets, strings: stringsOf(ofType('sharedStrings')), styles: stylesOf(ofType('styles')) };
}
