import type { Block } from '#app/acquisition/block.ts';

/** A stretch that lacks more of a channel's samples than this may lack its peak too. */
const MOST_MISSING_SHARE = 0.05;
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
 * Reduces stretches of rows to two each, at the times of the counted channel's valley and peak. Each channel has its own
 * extremes there, whenever in the stretch they came. Where samples were missing or over range, a row between them says so.
 */
export class PeakRows {
  private readonly lead: number;
  /** By channel: whether it falls as the counted channel rises. */
  private readonly opposed: boolean[] = [];

  constructor(lead: number) {
    this.lead = lead;
  }

  /**
   * In a whole cycle, each channel keeps its order from the cycle before. Were the order that of their times, a peak that
   * lies at the edge of the cycles would come now first and now last, and cycles would drop out of the rainflow count.
   */
  of(block: Block, isCycle: boolean): Block {
    const { times, columns } = block;
    if (times.length <= 3) return block;
    const all = columns.map(extremesOf);
    const lead = all[this.lead]!;
    const isFlat = lead.minAt === lead.maxAt;
    const [from, to] = isFlat
      ? [times[0]!, times.at(-1)!]
      : [times[Math.min(lead.minAt, lead.maxAt)]!, times[Math.max(lead.minAt, lead.maxAt)]!];
    const hasFlaw = all.some(({ flaw }) => flaw !== undefined);
    const reduced = columns.map((values, channel) => {
      const { minAt, maxAt, flaw } = all[channel]!;
      const [min, max] = [values[minAt]!, values[maxAt]!];
      const inStep = (values[lead.maxAt]! - values[lead.minAt]!) / (max - min);
      if (isCycle && Math.abs(inStep) > CLEARLY_IN_STEP) this.opposed[channel] = inStep < 0;
      const rises = isCycle ? lead.minAt < lead.maxAt !== Boolean(this.opposed[channel]) : minAt < maxAt;
      const [first, second] = rises ? [min, max] : [max, min];
      return hasFlaw ? Float64Array.of(first, flaw ?? first, second) : Float64Array.of(first, second);
    });
    return {
      times: hasFlaw ? Float64Array.of(from, (from + to) / 2, to) : Float64Array.of(from, to),
      columns: reduced,
    };
  }
}
