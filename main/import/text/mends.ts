import type { Delimiter } from '#app/import/read-options.ts';
import { findDelimiter } from '#app/import/table/find-delimiter.ts';
import { delimiterCharacters, kindOf, type Line } from '#app/import/table/rows.ts';
import { isStamp } from '#app/import/table/stamps.ts';
import { isSummaryLabel } from '#app/import/table/vocabulary.ts';
import { afterLineEnd, firstLines, lineEnd, QUOTE, type TextFile } from './text-file.ts';

// Each mend rewrites lines in place, so that the rows are plain by the time that they are read.

type Mend = (bytes: Buffer) => void;

const SPACE = 0x20;
const LINES_JUDGED = 240;

export function mended(file: TextFile, mend: Mend): TextFile {
  return {
    ...file,
    mend(bytes) {
      file.mend?.(bytes);
      mend(bytes);
    },
  };
}

/** `replace` gives a text that is no longer than the match. Spaces fill the rest. */
function replacing(pattern: RegExp, replace: (...groups: string[]) => string): Mend {
  const all = new RegExp(pattern, 'gm');
  return (bytes) => {
    const text = bytes
      .toString('latin1')
      .replace(all, (match, ...groups: string[]) => replace(...groups).padEnd(match.length));
    bytes.write(text, 'latin1');
  };
}

/** Writes spaces over some columns, so that the rows hold only figures. A row of totals keeps its label. */
export function blanking(delimiter: Delimiter, columns: ReadonlySet<number>): Mend {
  const separator = delimiterCharacters[delimiter].charCodeAt(0);
  return (bytes) => {
    for (let start = 0, end; start < bytes.length; start = afterLineEnd(bytes, end)) {
      end = lineEnd(bytes, start);
      const label = bytes.toString('utf8', start, start + Math.max(0, bytes.subarray(start, end).indexOf(separator)));
      if (label && isSummaryLabel(label)) continue;
      for (let at = start, column = 0; at < end; at++) {
        if (bytes[at] === separator) column++;
        else if (columns.has(column)) {
          // A note in quotes may hold the separator.
          const quoted = bytes[at] === QUOTE ? 1 + bytes.subarray(at + 1, end).indexOf(QUOTE) : 0;
          bytes.fill(SPACE, at, at + quoted + 1);
          at += quoted;
        }
      }
    }
  };
}

const linesWithDigits = (file: TextFile): Line[] =>
  firstLines(file, LINES_JUDGED).filter(({ text }) => /\d/.test(text));

/** A spreadsheet that did not know the separator saves each line as one cell, and may add empty ones. */
const QUOTED_LINE = /^"([^"\r\n]*(?:""[^"\r\n]*)*)"(?:[,;\t](?:"")?)*$/;

function withoutLineQuotes(file: TextFile): TextFile {
  const lines = linesWithDigits(file);
  const quoted = lines.filter(({ text }) => {
    const [, inner = ''] = QUOTED_LINE.exec(text) ?? [];
    return /\d"*[,;\t| ]+["+-]*\d/.test(inner) && kindOf(inner) === 'text';
  });
  if (2 * quoted.length <= lines.length || /^sep=/i.test(firstLines(file, 1)[0]!.text)) return file;
  return mended(
    file,
    replacing(QUOTED_LINE, (inner) => inner.replaceAll('""', '"')),
  );
}

/** A serial console puts the time before each line: `10:20:30.000 -> ` or `[2026-03-14 10:20:30] `. */
const CONSOLE_STAMP = /^\[?(\d[\d:.,/ T-]{0,20}:[\d.,:]{0,20}\d)(?:\] *(?:-?>)?|:? *-?>) */;

function withStampColumn(file: TextFile, given: Delimiter | undefined): TextFile {
  const lines = linesWithDigits(file);
  const stamped = lines.filter(({ text }) => isStamp(CONSOLE_STAMP.exec(text)?.[1] ?? ''));
  if (2 * stamped.length <= lines.length) return file;
  const delimiter =
    given ?? findDelimiter(stamped.map((line) => ({ ...line, text: line.text.replace(CONSOLE_STAMP, '') })));
  const separator = delimiterCharacters[delimiter === 'none' ? 'tab' : delimiter];
  return mended(
    file,
    replacing(CONSOLE_STAMP, (stamp) => stamp.replace(',', '.') + separator),
  );
}

/** Without what a spreadsheet or a console has put around each line. */
export const unwrapped = (file: TextFile, delimiter: Delimiter | undefined): TextFile =>
  withStampColumn(withoutLineQuotes(file), delimiter);
