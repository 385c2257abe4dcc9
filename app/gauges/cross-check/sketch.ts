import { min, range } from 'd3-array';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { roomFor } from '#app/recordings/samples.ts';
import { summarise } from '#app/recordings/summary.ts';

/** Some moments of a run, in order of time, with what every channel read at each. */
export interface Sketch {
  /** The sample number of each row. */
  indices: number[];
  columns: Float64Array[];
}

/** A run of up to this many samples is its own sketch. */
const WHOLE = 6000;
const STRETCHES = 64;
const ROWS_IN_STRETCH = 40;
const BLOCK_LENGTH = 32_768;

interface Row {
  index: number;
  values: number[];
}

/** Every channel from `start`, up to `end` or the end of that block. */
type ReadBlocks = (start: number, end: number) => Float64Array[];

/** Stretches start anywhere, so the latest block is kept for the next one. */
function blockReader(channels: readonly Samples[]): ReadBlocks {
  const rooms = channels.map(() => roomFor(BLOCK_LENGTH));
  let latest = { first: NaN, blocks: [] as Float64Array[] };
  return (start, end) => {
    const first = start - (start % BLOCK_LENGTH);
    if (first !== latest.first)
      latest = { first, blocks: channels.map((channel, at) => channel.read(first, BLOCK_LENGTH, rooms[at])) };
    return latest.blocks.map((block) => block.subarray(start - first, end - first));
  };
}

function rowsOf(readBlocks: ReadBlocks, start: number, end: number, spread: readonly number[]): Row[] {
  const rows: Row[] = [];
  const lowest: Row[] = [];
  const highest: Row[] = [];
  for (let from = start, to; from < end; from = to) {
    const blocks = readBlocks(from, end);
    to = from + blocks[0]!.length;
    const rowAt = (index: number): Row => ({ index, values: blocks.map((block) => block[index - from]!) });
    rows.push(...spread.filter((index) => index >= from && index < to).map(rowAt));
    blocks.forEach((block, channel) => {
      const { min: low, max: high } = summarise(block);
      if (low < (lowest[channel]?.values[channel] ?? Infinity)) lowest[channel] = rowAt(from + block.indexOf(low));
      if (high > (highest[channel]?.values[channel] ?? -Infinity)) highest[channel] = rowAt(from + block.indexOf(high));
    });
  }
  const all = [rows, lowest, highest].flat();
  return [...new Map(all.map((row) => [row.index, row])).values()].sort((a, b) => a.index - b.index);
}

/**
 * Reduces channels on one clock to a few thousand rows, in one pass. Each stretch gives rows at random, so that no period
 * of the signal is in step with them, and the moments of every channel's extremes. So a fault that hides a peak is in
 * the sketch however short it is, as long as one channel saw that peak.
 */
export function sketchOf(channels: readonly Samples[], onProgress?: (fraction: number) => void): Sketch {
  const length = min(channels, (channel) => channel.length) ?? 0;
  if (length <= WHOLE) return { indices: range(length), columns: channels.map((channel) => channel.read(0, length)) };
  const { uniform } = seededRandom(1);
  const readBlocks = blockReader(channels);
  const rows = range(STRETCHES).flatMap((stretch) => {
    onProgress?.(stretch / STRETCHES);
    const [start, end] = [stretch, stretch + 1].map((edge) => Math.floor((edge * length) / STRETCHES)) as [
      number,
      number,
    ];
    const spread = range(ROWS_IN_STRETCH).map(
      (row) => start + Math.floor(((row + uniform()) * (end - start)) / ROWS_IN_STRETCH),
    );
    return rowsOf(readBlocks, start, end, spread);
  });
  return {
    indices: rows.map(({ index }) => index),
    columns: channels.map((_, channel) => Float64Array.from(rows, ({ values }) => values[channel]!)),
  };
}
