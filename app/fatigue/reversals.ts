/** Finds the peaks and valleys of a signal that arrives in blocks. */
export class ReversalFinder {
  /** The reversals that the last call found, and the sample number of each. */
  readonly values: Float64Array;
  readonly positions: Float64Array;
  missing = 0;

  private seen = 0;
  /** The latest sample that differed from the one before: a reversal if the signal now turns back. */
  private latest = NaN;
  private latestPosition = 0;
  /** 1 while rising and 0 while falling; −1 until the signal first moves. */
  private rising = -1;

  constructor(longestBlock: number) {
    this.values = new Float64Array(longestBlock);
    this.positions = new Float64Array(longestBlock);
  }

  /** Returns how many reversals the block confirmed. Equal neighbours are one point; missing samples are skipped. */
  scan(block: Float64Array): number {
    const start = this.rising < 0 ? this.findFirstMove(block) : 0;
    const { values, positions, seen } = this;
    let { latest, latestPosition, rising } = this;
    let found = 0;
    for (let index = start; index < block.length; index++) {
      const sample = block[index]!;
      if (sample === latest) continue;
      if (!Number.isFinite(sample)) {
        this.missing++;
        continue;
      }
      // Every point is written and only a turn keeps it: on noise, a branch here would often be mispredicted.
      const rises = +(sample > latest);
      values[found] = latest;
      positions[found] = latestPosition;
      found += rises ^ rising;
      rising = rises;
      latest = sample;
      latestPosition = seen + index;
    }
    this.latest = latest;
    this.latestPosition = latestPosition;
    this.rising = rising;
    this.seen += block.length;
    return found;
  }

  /** The last sample is a reversal too, unless the signal never moved. */
  finish(): number {
    this.values[0] = this.latest;
    this.positions[0] = this.latestPosition;
    return this.rising < 0 ? 0 : 1;
  }

  /** Sets the direction against the first move, which makes the first sample a reversal. Returns where it is. */
  private findFirstMove(block: Float64Array): number {
    for (let index = 0; index < block.length; index++) {
      const sample = block[index]!;
      if (!Number.isFinite(sample)) this.missing++;
      else if (Number.isNaN(this.latest)) [this.latest, this.latestPosition] = [sample, this.seen + index];
      else if (sample !== this.latest) {
        this.rising = sample > this.latest ? 0 : 1;
        return index;
      }
    }
    return block.length;
  }
}
