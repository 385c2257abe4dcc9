import { median } from 'd3-array';

/** The starting rate is the median of this many cycles. */
const REFERENCE_CYCLES = 50;

/** A dip of fewer cycles in a row than this is a disturbance, not a crack. */
const LASTING_CYCLES = 10;

export interface RateDrop {
  /** The first cycle below the limit. */
  cycle: number;
  /** False when the record ends before the drop has lasted ten cycles, as when a fracture stops the rig. */
  lasting: boolean;
}

/** The two rates are null when no cycle had one. */
export interface RateHistory {
  startingRate: number | null;
  /** At or below this rate the spring counts as failed. */
  limit: number | null;
  drop: RateDrop | null;
}

/** Watches the rate, cycle by cycle, for a fall by a share of its starting value. */
export class RateDropWatch {
  /** Undefined until enough cycles have been seen. */
  startingRate: number | undefined;
  private readonly share: number;
  private readonly early: { cycle: number; rate: number }[] = [];
  private firstLow = 0;
  private lowCycles = 0;

  /** `startingRate` is given for a test that goes on after a break. */
  constructor(share: number, startingRate?: number) {
    this.share = share;
    this.startingRate = startingRate;
  }

  get hasDropped(): boolean {
    return this.lowCycles >= LASTING_CYCLES;
  }

  add(cycle: number, rate: number): void {
    if (!Number.isFinite(rate)) return;
    if (this.startingRate !== undefined) this.check(cycle, rate);
    else if (this.early.push({ cycle, rate }) === REFERENCE_CYCLES) this.settle();
  }

  finish(): RateHistory {
    if (this.startingRate === undefined) this.settle();
    const drop = { cycle: this.firstLow, lasting: this.hasDropped };
    const { startingRate = null } = this;
    return {
      startingRate,
      limit: startingRate && (1 - this.share) * startingRate,
      drop: this.lowCycles > 0 ? drop : null,
    };
  }

  private settle(): void {
    this.startingRate = median(this.early, ({ rate }) => rate);
    for (const { cycle, rate } of this.early) this.check(cycle, rate);
  }

  private check(cycle: number, rate: number): void {
    if (this.hasDropped) return;
    if (rate > (1 - this.share) * this.startingRate!) this.lowCycles = 0;
    else if (this.lowCycles++ === 0) this.firstLow = cycle;
  }
}
