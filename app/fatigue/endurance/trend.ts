const MOST_POINTS = 512;

/** The means of some figures over equal groups of cycles. Groups double in size as needed, so memory stays fixed. */
export class Trends<Name extends string> {
  private readonly names: readonly Name[];
  private readonly sums: Float64Array[];
  private readonly counts: Float64Array[];
  private groupSize = 1;
  private added = 0;

  constructor(names: readonly Name[]) {
    this.names = names;
    this.sums = names.map(() => new Float64Array(MOST_POINTS));
    this.counts = names.map(() => new Float64Array(MOST_POINTS));
  }

  /** The figures of each cycle in turn, in the order of their names; NaN where one is unknown. */
  add(values: ArrayLike<number>): void {
    if (this.added === MOST_POINTS * this.groupSize) this.mergePairs();
    const group = Math.floor(this.added++ / this.groupSize);
    for (let figure = 0; figure < values.length; figure++) {
      if (!Number.isFinite(values[figure])) continue;
      this.sums[figure]![group]! += values[figure]!;
      this.counts[figure]![group]!++;
    }
  }

  /** Null for a group without a value. */
  means(): Record<Name, (number | null)[]> {
    const length = Math.ceil(this.added / this.groupSize);
    const meansOf = (sums: Float64Array, counts: Float64Array): (number | null)[] =>
      Array.from({ length }, (_, group) => (counts[group] ? sums[group]! / counts[group] : null));
    const entries = this.names.map((name, figure) => [name, meansOf(this.sums[figure]!, this.counts[figure]!)]);
    return Object.fromEntries(entries) as Record<Name, (number | null)[]>;
  }

  private mergePairs(): void {
    for (const totals of [...this.sums, ...this.counts]) {
      for (let group = 0; group < MOST_POINTS / 2; group++) totals[group] = totals[2 * group]! + totals[2 * group + 1]!;
      totals.fill(0, MOST_POINTS / 2);
    }
    this.groupSize *= 2;
  }
}
