import { sampleKernels } from '#app/numeric/sample-kernels.ts';
import { COARSE_SPAN } from './pyramid.ts';
import type { Samples } from './recording.ts';

const BLOCK_LENGTH = 65_536;

/**
 * Room to read `count` samples into again and again, with the rest of the stored chunks at both ends. Without it, a long
 * analysis spends a fifth of its time collecting old blocks.
 */
export function roomFor(count: number): Float64Array | undefined {
  return count < COARSE_SPAN ? undefined : new Float64Array(count + 2 * COARSE_SPAN);
}

/** Rooms for a block, of walks that have ended. */
const spareRooms: Float64Array[] = [];

/** Walks a channel from start to end. Each block is overwritten by the next, and the last one after the walk. */
export function* blocksOf(samples: Samples, blockLength = BLOCK_LENGTH): Generator<Float64Array> {
  const spare = blockLength === BLOCK_LENGTH ? spareRooms : [];
  const room = samples.length > blockLength ? (spare.pop() ?? roomFor(blockLength)) : undefined;
  for (let start = 0; start < samples.length; start += blockLength) yield samples.read(start, blockLength, room);
  if (room) spare.push(room);
}

export function samplesOf(values: ArrayLike<number>): Samples {
  const stored = Float64Array.from(values);
  return { length: stored.length, read: (start, count) => stored.slice(start, start + count) };
}

/** Makes each value `offset` + `slope` × itself. */
export function applyLine(values: Float64Array, offset: number, slope: number): void {
  const shared = sampleKernels();
  shared.eachPart(values, 0, (start, end, first) => {
    shared.kernels.applyLine(start, end, offset, slope);
    values.set(shared.partUpTo(end), first);
  });
}

/** The samples plus an offset. */
export function shifted(samples: Samples, offset: number): Samples {
  if (offset === 0) return samples;
  return {
    length: samples.length,
    read(start, count, room) {
      const block = samples.read(start, count, room);
      applyLine(block, offset, 1);
      return block;
    },
  };
}

/** The samples times a factor. */
export function scaled(samples: Samples, factor: number): Samples {
  if (factor === 1) return samples;
  return {
    length: samples.length,
    read(start, count, room) {
      const block = samples.read(start, count, room);
      for (let index = 0; index < block.length; index++) block[index]! *= factor;
      return block;
    },
  };
}
