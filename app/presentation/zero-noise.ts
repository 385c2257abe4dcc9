import type { Span } from './plot.ts';

/** As a share of the span: a pixel or two of an axis. */
const NOISE = 0.003;

/** An end that only just crosses zero is put at zero, so that the noise of an unloaded gauge adds no sign to a scale. */
export function withoutZeroNoise({ min, max }: Span): Span {
  const noise = NOISE * (max - min);
  return { min: min < 0 && min > -noise ? 0 : min, max: max > 0 && max < noise ? 0 : max };
}
