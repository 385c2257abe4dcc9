import { Bins } from './bins.ts';

const RANGE_BINS = 32;

/** Means crowd into the middle of a signal's span, so they need finer bins. */
const MEAN_BINS = 50;

/** `range` and `mean` are the centre of the bin. Its damage is summed from the exact cycles. */
export interface MatrixCell {
  range: number;
  mean: number;
  cycles: number;
  damage: number;
}

/** The range-mean matrix, without its empty cells, in order of range. */
export interface CycleMatrix {
  rangeWidth: number;
  meanWidth: number;
  cells: MatrixCell[];
}

export class CycleMatrixBuilder {
  private readonly ranges: Bins;
  private readonly means: Bins;
  private readonly cycles: Float64Array;
  private readonly damage: Float64Array;

  /** For a signal that stays between `low` and `high`. */
  constructor(low: number, high: number) {
    this.ranges = new Bins(0, high - low, RANGE_BINS);
    this.means = new Bins(low, high, MEAN_BINS);
    this.cycles = new Float64Array(this.ranges.count * this.means.count);
    this.damage = new Float64Array(this.cycles.length);
  }

  add(range: number, mean: number, cycles: number, damage: number): void {
    // Bin 0 ends at a range of zero, so the least of cycles belongs to bin 1.
    const row = Math.min(Math.max(1, this.ranges.indexOf(range)), this.ranges.count - 1);
    const cell = row * this.means.count + this.means.indexOf(mean);
    this.cycles[cell]! += cycles;
    this.damage[cell]! += damage;
  }

  matrix(): CycleMatrix {
    const { ranges, means } = this;
    const cells: MatrixCell[] = [];
    this.cycles.forEach((cycles, cell) => {
      if (cycles === 0) return;
      const [range, mean] = [ranges.centre(Math.floor(cell / means.count)), means.centre(cell % means.count)];
      cells.push({ range, mean, cycles, damage: this.damage[cell]! });
    });
    return { rangeWidth: ranges.width, meanWidth: means.width, cells };
  }
}

/** The cycles with a range above `from` and up to `to`. */
export interface RangeClass {
  from: number;
  to: number;
  cycles: number;
  /** In this class and all larger ones: the cumulative spectrum. */
  cumulativeCycles: number;
  damage: number;
}

/** The matrix summed over its means, largest range first. */
export function rangeSpectrum({ cells, rangeWidth }: CycleMatrix): RangeClass[] {
  const classes: RangeClass[] = [];
  let cumulativeCycles = 0;
  for (const { range, cycles, damage } of cells.toReversed()) {
    const [from, to] = [range - rangeWidth / 2, range + rangeWidth / 2];
    if (classes.at(-1)?.to !== to) classes.push({ from, to, cycles: 0, cumulativeCycles, damage: 0 });
    const current = classes.at(-1)!;
    current.cycles += cycles;
    current.damage += damage;
    current.cumulativeCycles = cumulativeCycles += cycles;
  }
  return classes;
}
