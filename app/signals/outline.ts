import { COARSE_SPAN, FINE_SPAN, peaksOf, type PeakLevel, type Pyramid } from '#app/recordings/pyramid.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { inPlace } from './parts.ts';
import type { Corrections, ProcessedSignal } from './process-signal.ts';

const BLOCK_LENGTH = 8 * COARSE_SPAN;

/** The pyramid of a processed signal, as plain data. Single precision is ample for a plot, and halves the memory. */
export interface Outline {
  corrections: Corrections;
  fine: Float32Array;
  coarse: Float32Array;
}

/** One pass over a processed signal, after which it can be plotted as quickly as a stored one. */
export function outlineOf(signal: ProcessedSignal, length: number, progress?: (share: number) => void): Outline {
  const level = (span: number): Float32Array => new Float32Array(2 * Math.ceil(length / span));
  const [fine, coarse] = [level(FINE_SPAN), level(COARSE_SPAN)];
  let start = 0;
  for (const block of blocksOf(inPlace(signal.samples, signal.ranges, length), BLOCK_LENGTH)) {
    fine.set(peaksOf(block, FINE_SPAN), (2 * start) / FINE_SPAN);
    coarse.set(peaksOf(block, COARSE_SPAN), (2 * start) / COARSE_SPAN);
    start += block.length;
    progress?.(start / length);
  }
  return { corrections: signal.corrections, fine, coarse };
}

export function outlinedPyramid(signal: ProcessedSignal, length: number, { fine, coarse }: Outline): Pyramid {
  const level = (span: number, peaks: Float32Array): PeakLevel => ({
    span,
    read: (first, count) => new Float64Array(peaks.subarray(2 * first, 2 * (first + count))),
  });
  return {
    samples: inPlace(signal.samples, signal.ranges, length),
    levels: [level(FINE_SPAN, fine), level(COARSE_SPAN, coarse)],
  };
}
