/** Stands in `turns` for the point that an earlier block left undecided. */
const CARRIED = -1;

/** Finds the peaks and valleys of a signal that arrives in blocks. */
export class ReversalFinder {
  /** The reversals that the last call found, and the sample number of each. */
  readonly values: Float64Array;
  readonly positions: Float64Array;
  missing = 0;

  /** Their places in the block, followed by the place of the latest point. */
  private readonly turns: Int32Array;
  private seen = 0;
  /** The latest sample that differed from the one before: a reversal if the signal now turns back. */
  private latest = NaN;
  private latestPosition = 0;
  /** 1 while rising and 0 while falling; −1 until the signal first moves. */
  private rising = -1;

  constructor(longestBlock: number) {
    this.turns = new Int32Array(longestBlock + 1);
    this.values = new Float64Array(longestBlock + 1);
    this.positions = new Float64Array(longestBlock + 1);
  }

  /** Returns how many reversals the block confirmed. Equal neighbours are one point; missing samples are skipped. */
  scan(block: Float64Array): number {
    const found = this.findTurns(block, this.rising < 0 ? this.findFirstMove(block) : 0);
    const { values, positions, turns, seen } = this;
    values[0] = this.latest;
    positions[0] = this.latestPosition;
    for (let index = turns[0] === CARRIED ? 1 : 0; index <= found; index++) {
      const turn = turns[index]!;
      values[index] = block[turn]!;
      positions[index] = seen + turn;
    }
    this.latest = values[found]!;
    this.latestPosition = positions[found]!;
    this.seen += block.length;
    return found;
  }

  /** The last sample is a reversal too, unless the signal never moved. */
  finish(): number {
    this.values[0] = this.latest;
    this.positions[0] = this.latestPosition;
    return this.rising < 0 ? 0 : 1;
  }

  /** The hot loop. Each `| 0` and `+` lets the compiler keep a plain number in a register. */
  private findTurns(block: Float64Array, start: number): number {
    const { turns } = this;
    const end = block.length | 0;
    let latest = +this.latest;
    let rising = this.rising | 0;
    let found = 0;
    turns[0] = CARRIED;
    for (let index = start | 0; index < end; index++) {
      const sample = block[index]!;
      const step = Math.abs(sample - latest);
      if (step > 0 && step < Infinity) {
        // A point overwrites the one before unless that was a turn: on noise, a branch would often be mispredicted.
        const rises = +(sample > latest);
        found = (found + (rises ^ rising)) | 0;
        turns[found] = index;
        rising = rises;
        latest = sample;
      } else if (step !== 0) this.missing++;
    }
    this.rising = rising;
    return found;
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
