import { tickStep } from 'd3-array';

/** A value this close to an edge, in bin widths, is on it: 0.6 / 0.2 must not spill into the next bin. */
const ON_EDGE = 1e-9;

/** About `wanted` equal bins with round edges that cover `low` to `high`. Each is closed on the right. */
export class Bins {
  readonly width: number;
  readonly count: number;
  /** The lower edge of the first bin, in widths. */
  private readonly first: number;

  constructor(low: number, high: number, wanted: number) {
    this.width = high > low ? tickStep(low, high, wanted) : 1;
    this.first = Math.ceil(low / this.width - ON_EDGE) - 1;
    this.count = Math.max(1, Math.ceil(high / this.width - ON_EDGE) - this.first);
  }

  indexOf(value: number): number {
    // Quicker than Math.min and Math.max, which look out for NaN and −0.
    const index = Math.ceil(value / this.width - ON_EDGE) - 1 - this.first;
    return index >= this.count ? this.count - 1 : index > 0 ? index | 0 : 0;
  }

  centre(index: number): number {
    return (this.first + index + 0.5) * this.width;
  }

  upperEdge(index: number): number {
    return (this.first + index + 1) * this.width;
  }
}
