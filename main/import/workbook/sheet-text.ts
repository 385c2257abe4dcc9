import { bisectRight } from 'd3-array';
import { importLimits } from '#app/import/limits.ts';
import { sourceOf } from '#main/import/byte-source.ts';
import type { ByteSource } from '#main/import/format.ts';
import { refuseOversized } from './refusals.ts';
import type { SheetRow } from './sheet-rows.ts';

/** In a row with empty cells, tabs are kept as their count, between two control characters. No cell holds those. */
const COUNTED_GAP = /\v(\d+)\v/g;

/** A sheet as tab-separated text, with a line for each of its rows. Empty cells take no memory until they are read. */
export class SheetText {
  private readonly lines: ({ text: string; bytes: number; tabs: number } | undefined)[] = [];
  private bytes = 0;
  private tabs = 0;

  add({ number, cells }: SheetRow): void {
    const tabs = cells.at(-1)!.column;
    const plain = cells.map(({ text }) => text).join('\t');
    const bytes = Buffer.byteLength(plain) - (cells.length - 1);
    const gapBefore = (at: number): number => cells[at]!.column - (cells[at - 1]?.column ?? 0);
    const text = tabs < cells.length ? plain : cells.map((cell, at) => `\v${gapBefore(at)}\v${cell.text}`).join('');
    if ((this.bytes += bytes) > importLimits.unpackedBytes) refuseOversized();
    this.tabs = Math.max(this.tabs, tabs);
    this.lines[number - 1] = { text, bytes, tabs };
  }

  /** Every filled line has as many cells as the widest. */
  source(name: string): ByteSource {
    const { lines, tabs } = this;
    const starts = [0];
    for (const line of lines) starts.push(starts.at(-1)! + (line ? line.bytes + tabs : 0) + 1);
    const spelled = (line: (typeof lines)[number]): string =>
      line ? line.text.replace(COUNTED_GAP, (_, gap: string) => '\t'.repeat(+gap)) + '\t'.repeat(tabs - line.tabs) : '';
    return sourceOf(name, starts.at(-1)!, (target, offset) => {
      const [first, end] = [bisectRight(starts, offset) - 1, bisectRight(starts, offset + target.length)];
      const text = Array.from(lines.slice(first, end), (line) => `${spelled(line)}\n`).join('');
      return Buffer.from(text).copy(target, 0, offset - starts[first]!);
    });
  }
}
