import { bisectRight } from 'd3-array';
import { importLimits } from '#app/import/limits.ts';
import { sourceOf } from '#main/import/byte-source.ts';
import type { ByteSource } from '#main/import/format.ts';
import { refuseOversized } from './refusals.ts';
import type { SheetRow } from './sheet-rows.ts';

/** More tabs in a row than this are kept as their count, between two control characters. No cell holds those. */
const LONGEST_GAP = 8;
const COUNTED_GAP = /\v(\d+)\v/g;

/** A sheet as tab-separated text, with a line for each of its rows. Empty cells take no memory until they are read. */
export class SheetText {
  private readonly lines: ({ text: string; bytes: number; tabs: number } | undefined)[] = [];
  private bytes = 0;
  private tabs = 0;

  add({ number, cells }: SheetRow): void {
    let [tabs, bytes] = [0, 0];
    const parts = cells.map(({ column, text }) => {
      const gap = column - tabs;
      tabs = column;
      bytes += Buffer.byteLength(text);
      return (gap > LONGEST_GAP ? `\v${gap}\v` : '\t'.repeat(gap)) + text;
    });
    if ((this.bytes += bytes) > importLimits.unpackedBytes) refuseOversized();
    this.tabs = Math.max(this.tabs, tabs);
    this.lines[number - 1] = { text: parts.join(''), bytes, tabs };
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
