import { sampleKernels } from '#app/numeric/sample-kernels.ts';

const BINS = 40;
/** The share of the cycles that the histogram must show. */
const SHOWN_SHARE = 0.98;
/** Hz, from 0.000 01 to 5000 in steps of 1, 2, 5. */
const BIN_WIDTHS = Array.from({ length: 27 }, (_, step) =>
  Number(`${[1, 2, 5][step % 3]}e${Math.floor(step / 3) - 5}`),
);

export interface CycleFrequencies {
  /** Hz. Bin k is centred on k times this. */
  binWidth: number;
  counts: number[];
  /** All cycles, the few that are faster than the last bin included. */
  cycles: number;
  /** The centre of the fullest bin, in Hz. */
  commonest: number;
  /** A rise or fall smaller than this was not counted. */
  gate: number;
}

/**
 * How often each cycle frequency occurs. A cycle lasts from one peak to the next, each placed between samples by a
 * parabola, and a peak counts if the signal rises to it and falls from it by `gate` or more. No cycle spans a missing
 * sample. Every bin width is counted at once, since the one that suits is known only at the end.
 */
export class CycleFrequencyAccumulator {
  private readonly sampleRate: number;
  private readonly gate: number;
  private readonly histograms = BIN_WIDTHS.map(() => new Array<number>(BINS).fill(0));
  private cycles = 0;
  private position = 0;
  private rising = false;
  private previous = NaN;
  /** The highest sample since the signal began to rise, or minus the lowest since it began to fall. */
  private extreme = -Infinity;
  private top = { at: NaN, before: NaN, after: NaN };
  private lastPeakAt = NaN;

  /** `gate` is above zero. */
  constructor(sampleRate: number, gate: number) {
    this.sampleRate = sampleRate;
    this.gate = gate;
  }

  push(block: Float64Array): void {
    if (block.length === 0) return;
    if (this.top.at === this.position - 1) this.top.after = block[0]!;
    sampleKernels().eachPart(block, 0, (start, end, first) => this.follow(block, start, end, first));
    this.position += block.length;
    this.previous = block.at(-1)!;
  }

  /** Null when there was no whole cycle. */
  finish(): CycleFrequencies | null {
    const { cycles, gate } = this;
    const shown = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
    const choice = this.histograms.findIndex((counts) => shown(counts) >= SHOWN_SHARE * cycles);
    if (cycles === 0 || choice < 0) return null;
    const [counts, binWidth] = [this.histograms[choice]!, BIN_WIDTHS[choice]!];
    return { binWidth, counts, cycles, commonest: counts.indexOf(Math.max(...counts)) * binWidth, gate };
  }

  /** Goes through the part of a block that stands in the kernels' memory, from turn to turn. */
  private follow(block: Float64Array, start: number, end: number, first: number): void {
    const { kernels, tally, tallyAt } = sampleKernels();
    const indexOf = (at: number): number => first + (at - start) / block.BYTES_PER_ELEMENT;
    for (let at = start; at < end;) {
      tally[0] = this.extreme;
      at = kernels.followToTurn(at, end, this.rising ? 1 : -1, this.gate, tallyAt);
      this.extreme = tally[0];
      if (this.rising && tally[1]! > 0) this.markTop(block, indexOf(tally[1]!));
      if (at === end) return;
      const isMissing = Number.isNaN(block[indexOf(at)]);
      if (isMissing) {
        this.lastPeakAt = NaN;
        at += block.BYTES_PER_ELEMENT;
      } else if (this.rising) this.passPeak();
      this.rising = !this.rising && !isMissing;
      this.extreme = -Infinity;
    }
  }

  private markTop(block: Float64Array, index: number): void {
    this.top.at = this.position + index;
    this.top.before = index > 0 ? block[index - 1]! : this.previous;
    this.top.after = index + 1 < block.length ? block[index + 1]! : NaN;
  }

  private passPeak(): void {
    const { at, before, after } = this.top;
    const peakAt = at + (before - after) / (2 * (before - 2 * this.extreme + after));
    if (!Number.isNaN(this.lastPeakAt)) this.count(this.sampleRate / (peakAt - this.lastPeakAt));
    this.lastPeakAt = peakAt;
  }

  private count(frequency: number): void {
    this.cycles++;
    for (let choice = BIN_WIDTHS.length - 1; choice >= 0; choice--) {
      const bin = Math.round(frequency / BIN_WIDTHS[choice]!);
      if (bin >= BINS) return;
      this.histograms[choice]![bin]!++;
    }
  }
}
