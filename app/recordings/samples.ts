import type { Samples } from './recording.ts';

const BLOCK_LENGTH = 65_536;

/** Walks a channel from start to end, holding one block at a time. */
export function* blocksOf(samples: Samples, blockLength = BLOCK_LENGTH): Generator<Float64Array> {
  for (let start = 0; start < samples.length; start += blockLength) yield samples.read(start, blockLength);
}

export function samplesOf(values: ArrayLike<number>): Samples {
  const stored = Float64Array.from(values);
  return { length: stored.length, read: (start, count) => stored.slice(start, start + count) };
}

/** The samples times a factor. */
export function scaled(samples: Samples, factor: number): Samples {
  if (factor === 1) return samples;
  return {
    length: samples.length,
    read(start, count) {
      const block = samples.read(start, count);
      for (let index = 0; index < block.length; index++) block[index]! *= factor;
      return block;
    },
  };
}
