import { latin1, toHex } from '#app/acquisition/framing/bytes.ts';

export type Direction = 'received' | 'sent';

export interface MonitorLine {
  direction: Direction;
  text: string;
}

const KEPT_BYTES = 4096;
const HEX_PER_LINE = 16;
const NAMED: Readonly<Record<string, string>> = { '\r': '\\r', '\n': '\\n', '\t': '\\t', '\\': '\\\\' };

/** Control characters as they would be typed in a command. */
function printable(text: string): string {
  return text.replace(
    /[^ -~]|\\/g,
    (character) => NAMED[character] ?? `\\x${toHex(Uint8Array.of(character.charCodeAt(0)))}`,
  );
}

function textLines(bytes: Uint8Array): string[] {
  return (latin1(bytes).match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? []).map(printable);
}

function hexLines(bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / HEX_PER_LINE) }, (_, line) => {
    const row = bytes.subarray(line * HEX_PER_LINE, (line + 1) * HEX_PER_LINE);
    return `${toHex(row).padEnd(3 * HEX_PER_LINE)} ${latin1(row).replace(/[^ -~]/g, '·')}`;
  });
}

/** The last few thousand bytes that crossed a port, in both directions. */
export class RawMonitor {
  private readonly parts: { direction: Direction; bytes: Uint8Array }[] = [];
  private kept = 0;

  add(direction: Direction, all: Uint8Array): void {
    const bytes = all.subarray(-KEPT_BYTES);
    this.parts.push({ direction, bytes });
    this.kept += bytes.length;
    while (this.kept - this.parts[0]!.bytes.length >= KEPT_BYTES) this.kept -= this.parts.shift()!.bytes.length;
  }

  lines(form: 'text' | 'hex'): MonitorLine[] {
    const turns: { direction: Direction; bytes: number[] }[] = [];
    for (const { direction, bytes } of this.parts) {
      if (turns.at(-1)?.direction !== direction) turns.push({ direction, bytes: [] });
      turns.at(-1)!.bytes.push(...bytes);
    }
    const cut = form === 'hex' ? hexLines : textLines;
    return turns.flatMap(({ direction, bytes }) => cut(Uint8Array.from(bytes)).map((text) => ({ direction, text })));
  }
}
