import { bisectLeft } from 'd3-array';

/** What befell a stream of readings. A gap's time is that of the last reading before it, and its duration the time lost. */
export type StreamMark = { time: number } & ({ kind: 'gap'; duration: number } | { kind: 'zero'; cause: string });

/** Consecutive readings of one instrument. Times are seconds on the clock that all ports share. */
export interface Block {
  times: Float64Array;
  /** One for each channel. A missing sample is NaN, and one over range ±∞. */
  columns: Float64Array[];
  marks?: readonly StreamMark[];
}

/** The rows from `from` up to, but without, `to`. */
export function between({ times, columns, marks }: Block, from: number, to = Infinity): Block {
  const [start, end] = [bisectLeft(times, from), bisectLeft(times, to)];
  return {
    times: times.subarray(start, end),
    columns: columns.map((column) => column.subarray(start, end)),
    marks: marks?.filter((mark) => mark.time < to && mark.time + (mark.kind === 'gap' ? mark.duration : 0) >= from),
  };
}

/** Blocks of the same channels as one. There must be at least one. */
export function joinBlocks(blocks: readonly Block[]): Block {
  const join = (pick: (block: Block) => Float64Array): Float64Array => {
    const joined = new Float64Array(blocks.reduce((length, { times }) => length + times.length, 0));
    blocks.reduce((at, block) => (joined.set(pick(block), at), at + block.times.length), 0);
    return joined;
  };
  if (blocks.length === 1) return blocks[0]!;
  return {
    times: join(({ times }) => times),
    columns: blocks[0]!.columns.map((_, index) => join(({ columns }) => columns[index]!)),
  };
}
