import { max, range } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { Surveyed } from './channel.ts';
import type { Spike } from './spikes.ts';

/** Steps on each side that show how the spring itself moves there, and the fewest of those that it takes. */
const [BESIDE, FEWEST_BESIDE] = [4, 3];

/** The shortest stretch around a sample that is leapt into, if the curve then goes on as if it had not been. */
function glitchAround({ samples, span }: Surveyed, at: number): Spike | undefined {
  const first = Math.max(0, at - margins.widestGlitch - BESIDE - 1);
  const values = samples.read(first, 2 * (margins.widestGlitch + BESIDE + 1));
  const [middle, stepTo] = [at - first, (index: number): number => Math.abs(values[index]! - values[index - 1]!)];
  for (const width of range(1, margins.widestGlitch + 1)) {
    for (const start of range(Math.max(0, middle - width + 1), Math.min(middle, values.length - width) + 1)) {
      const end = start + width;
      const [before = values[end], after = before] = [values[start - 1], values[end]];
      const height = values[middle]! - before!;
      const beside = [...range(start - BESIDE, start), ...range(end + 1, end + 1 + BESIDE)]
        .map(stepTo)
        .filter(Number.isFinite);
      const bend = Math.max(max(beside) ?? 0, Math.abs(after! - before!));
      const leap = stepTo(first + start > 0 ? start : end);
      if (
        beside.length >= FEWEST_BESIDE &&
        leap > margins.spikeClearance * bend &&
        Math.abs(height) > margins.jump * span
      )
        return { start: first + start, end: first + end, height, isGlitch: true };
    }
  }
  return undefined;
}

/**
 * Jumps of any shape that hold a channel's highest reading: at an end of the record, ringing, at a rail or in a table. They
 * are wider than a spike or have no curve around them, so it takes the other channels to show that they are electrical.
 */
export function findGlitches(channel: Surveyed): Spike[] {
  const { high, low } = channel;
  return [glitchAround(channel, (high.value >= low.value ? high : low).at) ?? []].flat();
}
