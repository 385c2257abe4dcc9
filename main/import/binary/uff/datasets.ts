import { UserError } from '#app/errors/user-error.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import type { ByteSource } from '#main/import/format.ts';

const USUAL_LINE = 80;
const LONGEST_LINE = 4096;

/** The number line of a dataset stored in binary. */
export interface BinaryBody {
  littleEndian: boolean;
  isIeee: boolean;
  textLines: number;
  bytes: number;
}

export interface Dataset {
  number: number;
  binary?: BinaryBody;
}

/** The same characters occur inside header fields, so only a whole line counts. */
export function isDelimiter(line: string): boolean {
  return line.trimEnd() === '    -1';
}

export function parseNumberLine(line: string): Dataset | undefined {
  const match = /^ *(\d{1,5})(?:b((?: +\d+){4,}))? *$/i.exec(line.trimEnd());
  if (!match) return undefined;
  if (!match[2]) return { number: Number(match[1]) };
  const [order, kind, textLines, bytes] = match[2].trim().split(/ +/).map(Number);
  const binary = { littleEndian: order !== 2, isIeee: kind === 2, textLines: textLines!, bytes: bytes! };
  return { number: Number(match[1]), binary };
}

/** A Universal File, line by line. Lines are Latin-1, so that a character's place is its column. */
export class DatasetReader {
  readonly cursor: ByteCursor;
  /** Whether the file ended inside a dataset. */
  isCut = false;
  private isInside = false;
  private readonly lineEnd: string;

  constructor(source: ByteSource) {
    this.cursor = new ByteCursor(source);
    const head = source.read(0, USUAL_LINE);
    if (head.subarray(0, 8).includes(0))
      throw new UserError('This Universal File was saved as UTF-16. Save it again as ANSI or UTF-8.');
    if (head.toString().startsWith('\ufeff')) this.cursor.skip(3);
    this.lineEnd = source.read(0, 2 * USUAL_LINE).includes('\n') ? '\n' : '\r';
  }

  /** With its line end, if it has one. Undefined at the end of the file. */
  line(): string | undefined {
    if (this.cursor.remaining === 0) {
      this.isCut ||= this.isInside;
      return undefined;
    }
    const line = this.cursor.line(this.lineEnd, LONGEST_LINE);
    if (line) return line.toString('latin1');
    throw new UserError(
      `The line at byte ${this.cursor.position} is over ${LONGEST_LINE} bytes long, where ${USUAL_LINE} are usual. Export the file again.`,
      'limit',
    );
  }

  /** The next line of the current dataset, or undefined at its end. */
  bodyLine(): string | undefined {
    const line = this.isInside ? this.line() : undefined;
    if (line !== undefined && !isDelimiter(line)) return line;
    this.isInside = false;
    return undefined;
  }

  /** Passes over what is left of the current dataset, and opens the next. */
  next(): Dataset | undefined {
    while (this.bodyLine() !== undefined);
    for (let line = this.line(); line !== undefined; line = this.line()) {
      const start = this.cursor.position - line.length;
      // Some writers leave out one of the two delimiters between datasets, or end with a DOS end-of-file mark.
      if (isDelimiter(line) || !/[!-~]/.test(line)) continue;
      const dataset = parseNumberLine(line);
      this.isInside = true;
      if (dataset) return dataset;
      if (this.cursor.remaining > 0) throw damaged(`At byte ${start}, a dataset begins without its number`);
    }
    return undefined;
  }

  /** Binary values may hold any bytes, a delimiter's too, so they are passed by their stated count. */
  skipBinary(bytes: number): void {
    this.cursor.skip(Math.min(bytes, this.cursor.remaining));
  }
}
