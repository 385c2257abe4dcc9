import type { ImcHeader, Packing, SampleBuffer } from './header.ts';

// Keys refer to each other by number. Where a writer has used a number again, the order of the keys decides.

/** Interleaved components share one buffer. Nothing, if the order does not tell which buffer is meant. */
export function bufferOf({ sets, buffers }: ImcHeader, packing: Packing): SampleBuffer | undefined {
  const offered = buffers.filter(({ number }) => number === packing.buffer);
  if (offered.length === 1 && packing.bytesBetweenRuns > 0) return offered[0];
  const users = sets
    .flatMap(({ components }) => components)
    .filter((other) => other.packing?.buffer === packing.buffer);
  const isOneEach = offered.length === users.length || offered.length === 1;
  return isOneEach ? offered[users.findIndex((user) => user.packing === packing)] : undefined;
}

/** Samples follow their description, as a rule. */
export function blockOf({ blocks }: ImcHeader, buffer: SampleBuffer): ImcHeader['blocks'][number] | undefined {
  const offered = blocks.filter(({ number }) => number === buffer.block);
  return offered.find(({ start }) => start > buffer.place) ?? offered.at(-1);
}
