import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Encoding } from '#app/import/read-options.ts';
import type { ByteSource, Format } from '#main/import/format.ts';
import { findEncoding } from '#main/import/text/encoding.ts';
import { unitMender } from '#main/import/text/garbled-units.ts';

export type DecodeLabel = (field: Buffer) => string;

/** A format whose names and units are in the code page of whichever computer wrote the file. */
export interface LabelledFormat extends Format {
  /** Passes the file's labels through `decode`, and does nothing else. */
  visitLabels(source: ByteSource, decode: DecodeLabel): void;
}

function beforeNul(field: Buffer): Buffer {
  return field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
}

/** Reads a label as UTF-8 if it can be, and else in the given code page. */
export function labelDecoder(encoding?: Encoding): DecodeLabel {
  const codePage = encoding && !encoding.startsWith('utf') ? encoding : 'windows-1252';
  let mended: ((text: string) => string) | undefined;
  return (field) => {
    const bytes = beforeNul(field);
    if (isUtf8(bytes)) return bytes.toString().trim();
    mended ??= unitMender(codePage, iconv);
    return mended(iconv.decode(bytes, codePage)).trim();
  };
}

export const decodeKeyword = labelDecoder();

/** The same format, which finds its labels' code page as the text reader does, unless the user has chosen one. */
export function findingCodePage(format: LabelledFormat): Format {
  return {
    ...format,
    async read(source, sink, options) {
      const legacy: Buffer[] = [];
      format.visitLabels(source, (field) => {
        if (!isUtf8(beforeNul(field))) legacy.push(beforeNul(field), Buffer.from('\n'));
        return decodeKeyword(field);
      });
      const found = legacy.length > 0 ? await findEncoding(Buffer.concat(legacy), options.encoding) : undefined;
      const notes = await format.read(source, sink, { ...options, encoding: found?.name ?? options.encoding });
      return { ...notes, ...(found && { readAs: { encoding: found.name } }) };
    },
  };
}
