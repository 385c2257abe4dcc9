import { bisectLeft } from 'd3-array';

/** Consecutive readings of one instrument. Times are seconds on the clock that all ports share. */
export interface Block {
  times: Float64Array;
  /** One for each channel. A missing sample is NaN. */
  columns: Float64Array[];
}

/** The rows from `from` up to, but without, `to`. */
export function between({ times, columns }: Block, from: number, to = Infinity): Block {
  const [start, end] = [bisectLeft(times, from), bisectLeft(times, to)];
  return { times: times.subarray(start, end), columns: columns.map((column) => column.subarray(start, end)) };
}
