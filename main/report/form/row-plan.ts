import { sum } from 'd3-array';
import type { Area, End } from './references.ts';

const LAST_ROW = 1_048_576;

/** Rows of a form that are repeated together. */
export interface Block {
  list: string;
  first: number;
  last: number;
}

/** One of the copies of a block, counted from 0. */
export interface Copy {
  block: Block;
  index: number;
}

const holds = ({ first, last }: Block, row: number | undefined): boolean =>
  row !== undefined && first <= row && row <= last;
const heightOf = ({ first, last }: Block): number => last - first + 1;

/**
 * Where the rows of a sheet go when its blocks are repeated. With three gauges in row 5:
 *
 *   C5 → C5    C6 → C8    C4:C5 → C4:C7    and in the second copy of row 5:  C5 → C6    $C$5:C5 → $C$5:C6
 */
export class RowPlan {
  readonly blocks: readonly Block[];
  private readonly lengthOf: (list: string) => number;

  constructor(blocks: readonly Block[], lengthOf: (list: string) => number) {
    [this.blocks, this.lengthOf] = [blocks, lengthOf];
  }

  /** An empty list keeps one empty copy, so that nothing loses the cells that it refers to. */
  copiesOf(block: Block): Copy[] {
    return Array.from({ length: this.countOf(block) }, (_, index) => ({ block, index }));
  }

  blockOf({ from, to }: Pick<Area, 'from' | 'to'>): Block | undefined {
    return this.blocks.find((block) => holds(block, from.row) && holds(block, to.row));
  }

  /** A row of a block goes to its first copy, unless another is named. */
  row(row: number, copy?: Copy): number {
    const added = sum(this.blocks, (block) => (block.last < row ? (this.countOf(block) - 1) * heightOf(block) : 0));
    return Math.min(LAST_ROW, row + added + (copy && holds(copy.block, row) ? copy.index * heightOf(copy.block) : 0));
  }

  /** A row of a block goes to its last copy. */
  lastRow(row: number): number {
    const block = this.blocks.find((each) => holds(each, row));
    return this.row(row, block && { block, index: this.countOf(block) - 1 });
  }

  /** A range that ends in a block takes in all its copies, and so does a cell that `grows`. Seen from a copy, its own rows are meant. */
  area({ from, to, isCell }: Area, { copy, grows = false }: { copy?: Copy | undefined; grows?: boolean } = {}): Area {
    const moved = (end: End, isLast: boolean): End => {
      if (end.row === undefined) return end;
      if (copy && !end.fixedRow && holds(copy.block, end.row)) return { ...end, row: this.row(end.row, copy) };
      return { ...end, row: isLast ? this.lastRow(end.row) : this.row(end.row) };
    };
    return { from: moved(from, false), to: moved(to, grows || !isCell), isCell };
  }

  private countOf({ list }: Block): number {
    return Math.max(1, this.lengthOf(list));
  }
}
