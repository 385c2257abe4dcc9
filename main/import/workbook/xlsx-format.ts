import type { Format } from '#main/import/format.ts';

export const xlsxFormat: Format = {
  name: 'xlsx',
  label: 'Excel workbook',
  recognises: (head) => head.toString('latin1', 0, 4) === 'PK\x03\x04',
  // The XML parser is loaded only when a workbook turns up.
  read: async (...input) => (await import('./read-workbook.ts')).readWorkbook(...input),
};
