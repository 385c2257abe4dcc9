import { inParts } from '#app/numeric/in-parts.ts';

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
  /** The highest sample since the signal began to rise, or the lowest since it began to fall. */
  private extreme = Infinity;
  private top = { at: NaN, before: NaN, after: NaN };
  private lastPeakAt = NaN;

  constructor(sampleRate: number, gate: number) {
    this.sampleRate = sampleRate;
    this.gate = gate;
  }

  push(block: Float64Array): void {
    inParts(block.length, (start, end) => this.follow(block, start, end));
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

  private follow(block: Float64Array, start: number, end: number): void {
    for (let index = start; index < end; index++, this.position++) {
      const value = block[index]!;
      if (Number.isNaN(value)) this.restart();
      else if (this.rising) this.climb(value);
      else if (value < this.extreme) this.extreme = value;
      else if (value - this.extreme >= this.gate && value > this.extreme) this.markTop(value);
      this.previous = value;
    }
  }

  private restart(): void {
    this.rising = false;
    this.extreme = Infinity;
    this.lastPeakAt = NaN;
  }

  private markTop(value: number): void {
    this.rising = true;
    this.extreme = value;
    this.top.at = this.position;
    this.top.before = this.previous;
  }

  private climb(value: number): void {
    if (value > this.extreme) return this.markTop(value);
    if (this.position === this.top.at + 1) this.top.after = value;
    if (this.extreme - value < this.gate) return;
    const { at, before, after } = this.top;
    const peakAt = at + (before - after) / (2 * (before - 2 * this.extreme + after));
    if (!Number.isNaN(this.lastPeakAt)) this.count(this.sampleRate / (peakAt - this.lastPeakAt));
    this.lastPeakAt = peakAt;
    this.rising = false;
    this.extreme = value;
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
