import { UserError } from '#app/errors/user-error.ts';
import { binaryFormats } from '#main/import/binary/formats.ts';
import { lvmFormat } from '#main/import/text/lvm-format.ts';
import { textFormat } from '#main/import/text/text-format.ts';
import { xlsxFormat } from '#main/import/workbook/xlsx-format.ts';
import type { ByteSource, Format } from './format.ts';

const HEAD_BYTES = 4096;

/** The general text reader comes last, because it takes any text. */
const formats: readonly Format[] = [...binaryFormats, xlsxFormat, lvmFormat, textFormat];

/** Files that are often mistaken for data files, by how they begin. */
const LOOKALIKES: readonly [RegExp, string][] = [
  [
    /^\xd0\xcf.\xe0/,
    'it is an old Excel workbook (.xls), or one with a password. In Excel choose File, Save As, ' +
      '"Excel Workbook (*.xlsx)" without a password, and import that.',
  ],
  [/^%PDF/, 'it is a PDF document. Export the readings as CSV or .xlsx.'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i,
    'it is a web page or XML, whatever its name says. If Excel opens it, save it there as .xlsx and import that.',
  ],
  [
    /^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[[{])/,
    'it is JSON. A job file is opened with `springlab analyse`, or from the Tests screen.',
  ],
];

export function formatOf(source: ByteSource): Format {
  if (source.size === 0) throw new UserError('the file is empty. Export or copy it again.');
  const head = source.read(0, HEAD_BYTES);
  const lookalike = LOOKALIKES.find(([start]) => start.test(head.toString('latin1')));
  if (lookalike) throw new UserError(lookalike[1]);
  const format = formats.find((candidate) => candidate.recognises(head));
  if (format) return format;
  const known = formats.map(({ label }) => label).join(', ');
  throw new UserError(`it is a binary file of an unknown kind. Export it as one of these: ${known}.`);
}
