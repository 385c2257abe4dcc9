import { UserError } from '#app/errors/user-error.ts';
import { binaryFormats } from '#main/import/binary/formats.ts';
import { hasBinaryContent } from '#main/import/text/binary-content.ts';
import { lvmFormat } from '#main/import/text/lvm-format.ts';
import { textFormat } from '#main/import/text/text-format.ts';
import { workbookFormats } from '#main/import/workbook/formats.ts';
import type { ByteSource, Format } from './format.ts';
import { refusalByContent, refusalByName } from './unread-formats.ts';

const HEAD_BYTES = 4096;

/** The general text reader comes last, because it takes any text. */
const formats: readonly Format[] = [...binaryFormats, ...workbookFormats, lvmFormat, textFormat];

export async function formatOf(source: ByteSource): Promise<Format> {
  if (source.size === 0) throw new UserError('the file is empty. Export or copy it again.');
  const head = source.read(0, HEAD_BYTES);
  const refusal = refusalByContent(head);
  if (refusal) throw new UserError(refusal);
  const format = formats.find((candidate) => candidate.recognises(head));
  if (format && !(format === textFormat && (await hasBinaryContent(source)))) return format;
  const known = formats.map(({ label }) => label).join(', ');
  const unknown = `it is a binary file of an unknown kind. Export it as one of these: ${known}.`;
  throw new UserError(refusalByName(source.name) ?? unknown);
}
