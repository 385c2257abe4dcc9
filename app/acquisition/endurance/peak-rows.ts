import type { Block } from '#app/acquisition/block.ts';
import { MOST_MISSING_SHARE } from '#app/fatigue/endurance/rig-cycles.ts';

/** A channel whose values at the counted channel's extremes differ by less than this share of its range is in quadrature. */
const CLEARLY_IN_STEP = 0.3;

interface Extremes {
  minAt: number;
  maxAt: number;
  /** What stands for the samples without a value, if they matter: ±∞ for any over range, or NaN. */
  flaw: number | undefined;
}

function extremesOf(values: Float64Array): Extremes {
  let [min, max, minAt, maxAt, missing] = [Infinity, -Infinity, 0, 0, 0];
  let flaw: number | undefined;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    if (value - value !== 0) {
      if (Number.isNaN(value)) missing++;
      else flaw = value;
      continue;
    }
    if (value < min) {
      min = value;
      minAt = row;
    }
    if (value > max) {
      max = value;
      maxAt = row;
    }
  }
  return { minAt, maxAt, flaw: flaw ?? (missing > MOST_MISSING_SHARE * values.length ? NaN : undefined) };
}

/**
 * Reduces a stretch of rows to two, at the times of the counted channel's valley and peak. Each channel has its own
 * extremes there, whenever in the stretch they came. Where samples were missing or over range, a row between them says so.
 *
 * In a whole cycle, a channel goes with the counted one or against it. Were the order that of their times, a peak that
 * lies at the edge of the cycles would come now first and now last, and cycles would drop out of the rainflow count.
 */
export function peakRowsOf(block: Block, leadPlace: number, isCycle: boolean): Block {
  const { times, columns } = block;
  if (times.length <= 3) return block;
  const all = columns.map(extremesOf);
  const lead = all[leadPlace]!;
  // A cycle begins on the way down from the peak before, which may have been a higher one.
  if (isCycle && lead.maxAt < lead.minAt)
    lead.maxAt = lead.minAt + extremesOf(columns[leadPlace]!.subarray(lead.minAt)).maxAt;
  const isFlat = lead.minAt === lead.maxAt;
  const [from, to] = isFlat
    ? [times[0]!, times.at(-1)!]
    : [times[Math.min(lead.minAt, lead.maxAt)]!, times[Math.max(lead.minAt, lead.maxAt)]!];
  const hasFlaw = all.some(({ flaw }) => flaw !== undefined);
  const reduced = columns.map((values, channel) => {
    const { minAt, maxAt, flaw } = all[channel]!;
    const [min, max] = [values[minAt]!, values[maxAt]!];
    const inStep = (values[lead.maxAt]! - values[lead.minAt]!) / (max - min);
    const rises = isCycle && Math.abs(inStep) > CLEARLY_IN_STEP ? inStep > 0 : minAt < maxAt;
    const [first, second] = rises ? [min, max] : [max, min];
    return hasFlaw ? Float64Array.of(first, flaw ?? first, second) : Float64Array.of(first, second);
  });
  return {
    times: hasFlaw ? Float64Array.of(from, (from + to) / 2, to) : Float64Array.of(from, to),
    columns: reduced,
  };
}
