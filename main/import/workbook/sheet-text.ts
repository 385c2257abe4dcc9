import { bisectRight } from 'd3-array';
import { importLimits } from '#app/import/limits.ts';
import { Spool } from '#main/files/spool.ts';
import { sourceOf } from '#main/import/byte-source.ts';
import type { ByteSource } from '#main/import/format.ts';
import { refuseOversized } from './refusals.ts';
import type { SheetRow } from './sheet-rows.ts';

/** In a row with empty cells, tabs are kept as their count, between two control characters. No cell holds those. */
const COUNTED_GAP = /\v(\d+)\v/g;
/** Bytes of a stretch, with its tabs. */
const LONGEST_STRETCH = 65_536;

/** Rows that follow each other and reach the same column. `bytes` leaves out the tabs and line ends. */
interface Stretch {
  first: number;
  rows: number;
  tabs: number;
  bytes: number;
}

type Stored = Stretch & { read(): Buffer };

/** A sheet as tab-separated text, with a line for each of its rows. Empty cells take no room until they are read. */
export class SheetText {
  private readonly spool = new Spool();
  private readonly stretches: Stored[] = [];
  private open: Stretch = { first: 0, rows: 0, tabs: 0, bytes: 0 };
  private lines: string[] = [];
  private bytes = 0;
  private tabs = 0;

  /** In any order. */
  add({ number, cells }: SheetRow): void {
    const tabs = cells.at(-1)!.column;
    const plain = cells.map(({ text }) => text).join('\t');
    const bytes = Buffer.byteLength(plain) - (cells.length - 1);
    const gapBefore = (at: number): number => cells[at]!.column - (cells[at - 1]?.column ?? 0);
    if ((this.bytes += bytes) > importLimits.unpackedBytes) refuseOversized();
    this.tabs = Math.max(this.tabs, tabs);
    const { first, rows, ...held } = this.open;
    if (number !== first + rows || tabs !== held.tabs || held.bytes + rows * tabs > LONGEST_STRETCH) {
      this.store();
      this.open = { first: number, rows: 0, tabs, bytes: 0 };
    }
    this.lines.push(tabs < cells.length ? plain : cells.map((cell, at) => `\v${gapBefore(at)}\v${cell.text}`).join(''));
    this.open.rows++;
    this.open.bytes += bytes;
  }

  /** Every filled line has as many cells as the widest. */
  source(name: string): ByteSource {
    this.store();
    const stretches = this.stretches.sort((a, b) => a.first - b.first);
    const emptyBefore = stretches.map(({ first }, at) => {
      const before = stretches[at - 1];
      return first - (before ? before.first + before.rows : 1);
    });
    const starts = [0];
    stretches.forEach(({ rows, bytes }, at) =>
      starts.push(starts[at]! + emptyBefore[at]! + bytes + rows * (this.tabs + 1)),
    );
    let latest = { at: -1, bytes: Buffer.alloc(0) as Buffer };
    return sourceOf(name, starts.at(-1)!, (target, offset) => {
      let filled = 0;
      for (let at = bisectRight(starts, offset) - 1; at < stretches.length && filled < target.length; at++) {
        if (latest.at !== at) latest = { at, bytes: this.spelled(stretches[at]!, emptyBefore[at]!) };
        filled += latest.bytes.copy(target, filled, offset + filled - starts[at]!);
      }
      return filled;
    });
  }

  close(): void {
    this.spool.close();
  }

  private store(): void {
    if (this.lines.length > 0)
      this.stretches.push({ ...this.open, read: this.spool.add(Buffer.from(`${this.lines.join('\n')}\n`)) });
    this.lines = [];
  }

  private spelled({ read, tabs }: Stored, emptyBefore: number): Buffer {
    const stored = read();
    if (emptyBefore === 0 && tabs === this.tabs && !stored.includes('\v')) return stored;
    const lines = stored.toString().replace(COUNTED_GAP, (_, gap: string) => '\t'.repeat(+gap));
    return Buffer.from('\n'.repeat(emptyBefore) + lines.replaceAll('\n', `${'\t'.repeat(this.tabs - tabs)}\n`));
  }
}
