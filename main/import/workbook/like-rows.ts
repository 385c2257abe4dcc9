import type { StoredCell } from './workbook.ts';

const MOST_CELLS = 1000;
const VALUE = /(?<=<v>)[\d.eE+-]+(?=<\/v>)/g;
const ROW_NUMBER = /(?<=^\s*<row r=")\d+/;
const CELL_ROW = /(?<=<c r="[A-Z]+)\d+/g;
const SPECIAL = /[\\^$.*+?()[\]{}|]/g;

/**
 * Nearly every row of a logger's sheet differs from the one before only in its numbers. Such rows are found by a pattern of
 * one that the XML parser has read, several times as fast as that parser would.
 */
export class LikeRows {
  /** Those of the row that the pattern was made from. */
  private cells: StoredCell[] = [];
  private pattern: RegExp | undefined;
  /** A sheet whose rows all differ must not pay for a pattern each. */
  private misses = 0;

  /** `xml` is a whole row, and `cells` what it was found to hold. */
  learn(xml: string, cells: StoredCell[]): void {
    const isDue = Number.isInteger(Math.log2(++this.misses));
    if (!isDue || cells.length > MOST_CELLS || !ROW_NUMBER.test(xml)) return;
    const around = xml.split(VALUE);
    if (cells.length === 0 || around.length !== cells.length + 1 || cells.some(({ type }) => type !== 'number')) return;
    const source = around.map((text) => text.replace(SPECIAL, '\\$&').replace(CELL_ROW, '\\d+'));
    this.pattern = new RegExp(source.join('([\\d.eE+-]+)').replace(ROW_NUMBER, '(\\d+)'), 'y');
    this.cells = cells;
  }

  /** Takes the rows from `start` on that fit the pattern, and gives where they end. */
  take(xml: string, start: number, visit: (row: number, cells: StoredCell[]) => void): number {
    const { pattern, cells } = this;
    if (!pattern) return start;
    let end = (pattern.lastIndex = start);
    for (let found; (found = pattern.exec(xml)); end = pattern.lastIndex) {
      const row = Number(found[1]);
      visit(
        row,
        cells.map(({ style, column }, at) => ({ type: 'number', text: found[at + 2]!, style, column })),
      );
    }
    return end;
  }
}
