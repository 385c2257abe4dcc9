import { isZip } from '#main/import/archives.ts';
import type { Format } from '#main/import/format.ts';

// The readers are loaded only when a workbook turns up.

const xlsx: Format = {
  name: 'xlsx',
  label: 'Excel workbook',
  recognises: isZip,
  async read(source, sink, options) {
    const { openWorkbook } = await import('./workbook-parts.ts');
    return (await import('./read-workbook.ts')).readWorkbook(await openWorkbook(source), sink, options);
  },
};

const xls: Format = {
  name: 'xls',
  label: 'Excel 97-2003 workbook',
  recognises: (head) => head.toString('hex', 0, 4) === 'd0cf11e0',
  async read(source, sink, options) {
    const { openXls } = await import('#main/import/workbook/xls/open-xls.ts');
    return (await import('./read-workbook.ts')).readWorkbook(openXls(source), sink, options);
  },
};

export const workbookFormats = [xlsx, xls];
