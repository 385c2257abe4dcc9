import { joinBytes, textOf } from './bytes.ts';

const LONGEST_LINE = 16_384;
const [LF, CR] = [10, 13];

/** Stands for a line that was too long to keep. No format reads it as valid. */
const OVERLONG = '\ufffd';

/** Cuts bytes into lines at CR, LF or both. Empty lines are dropped. */
export class LineSplitter {
  private rest: Uint8Array = new Uint8Array();
  private overlong = false;

  push(bytes: Uint8Array): string[] {
    const lines: string[] = [];
    let start = 0;
    for (let index = 0; index < bytes.length; index++) {
      if (bytes[index] !== LF && bytes[index] !== CR) continue;
      this.keep(bytes.subarray(start, index));
      if (this.overlong) lines.push(OVERLONG);
      else if (this.rest.length > 0) lines.push(textOf(this.rest));
      [this.rest, this.overlong, start] = [new Uint8Array(), false, index + 1];
    }
    this.keep(bytes.slice(start));
    return lines;
  }

  private keep(part: Uint8Array): void {
    this.overlong ||= this.rest.length + part.length > LONGEST_LINE;
    if (!this.overlong) this.rest = this.rest.length === 0 ? part : joinBytes(this.rest, part);
  }
}
