const MOST_POINTS = 512;

/** The mean of a figure over equal groups of cycles. Groups double in size as needed, so memory stays fixed. */
export class Trend {
  private readonly sums = new Float64Array(MOST_POINTS);
  private readonly counts = new Float64Array(MOST_POINTS);
  private groupSize = 1;
  private added = 0;

  /** One value for each cycle in turn; NaN where it is unknown. */
  add(value: number): void {
    if (this.added === MOST_POINTS * this.groupSize) this.mergePairs();
    const group = Math.floor(this.added++ / this.groupSize);
    if (!Number.isFinite(value)) return;
    this.sums[group]! += value;
    this.counts[group]!++;
  }

  /** Null for a group without a value. */
  means(): (number | null)[] {
    return Array.from({ length: Math.ceil(this.added / this.groupSize) }, (_, group) =>
      this.counts[group] ? this.sums[group]! / this.counts[group] : null,
    );
  }

  private mergePairs(): void {
    for (const totals of [this.sums, this.counts]) {
      for (let group = 0; group < MOST_POINTS / 2; group++) totals[group] = totals[2 * group]! + totals[2 * group + 1]!;
      totals.fill(0, MOST_POINTS / 2);
    }
    this.groupSize *= 2;
  }
}
