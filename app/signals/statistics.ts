import { sampleKernels } from '#app/numeric/sample-kernels.ts';
import { emptySummary, figuresOf, mergeSummaries, summarise, type Summary } from '#app/recordings/summary.ts';

export interface SignalStatistics {
  /** Valid samples. */
  count: number;
  missing: number;
  min: number;
  max: number;
  mean: number;
  /** About zero, so it includes the mean. */
  rms: number;
  /** The RMS about the mean. */
  deviation: number;
  /** Half of the distance from minimum to maximum. */
  amplitude: number;
}

function squaresAbout(mean: number, block: Float64Array): number {
  const shared = sampleKernels();
  let squares = 0;
  shared.eachPart(block, 0, (start, end) => (squares = shared.kernels.addSquares(start, end, mean, squares)));
  return squares;
}

/** Blocks are merged by Chan's formula, which loses no digits to a large mean. */
export class StatisticsAccumulator {
  private summary = emptySummary;
  private squares = 0;

  /** Gives the summary of this block. */
  push(block: Float64Array): Summary {
    const added = summarise(block);
    const [known, fresh] = [this.summary.count - this.summary.missing, added.count - added.missing];
    const mean = added.sum / fresh;
    let squares = squaresAbout(mean, block);
    if (known > 0 && fresh > 0) squares += ((mean - this.summary.sum / known) ** 2 * known * fresh) / (known + fresh);
    this.squares += squares;
    this.summary = mergeSummaries(this.summary, added);
    return added;
  }

  /** Null when no sample was valid. */
  finish(): SignalStatistics | null {
    const { min, max, mean } = figuresOf(this.summary);
    if (min === null || max === null || mean === null) return null;
    const { missing } = this.summary;
    const count = this.summary.count - missing;
    const deviation = min === max ? 0 : Math.sqrt(this.squares / count);
    return { count, missing, min, max, mean, rms: Math.hypot(mean, deviation), deviation, amplitude: (max - min) / 2 };
  }
}
