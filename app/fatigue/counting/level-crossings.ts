import { Bins } from './bins.ts';

const LEVELS_WANTED = 40;

export interface LevelCrossing {
  level: number;
  /** How often the signal rose from this level or below to above it. */
  crossings: number;
}

/** Counts upward crossings from rainflow cycles: a closed loop rises once through every level that it spans. */
export class LevelCrossingCounter {
  private readonly levels: Bins;
  /** Rises that start in each bin, less those that end in it. */
  private readonly changes: Float64Array;

  constructor(low: number, high: number) {
    this.levels = new Bins(low, high, LEVELS_WANTED);
    this.changes = new Float64Array(this.levels.count);
  }

  /** One rise from the lower of the two to the higher. No branch asks which that is: it would often be mispredicted. */
  addRise(one: number, other: number): void {
    const sign = 2 * +(other > one) - 1;
    this.changes[this.levels.indexOf(one)]! += sign;
    this.changes[this.levels.indexOf(other)]! -= sign;
  }

  crossings(): LevelCrossing[] {
    let crossings = 0;
    return Array.from(this.changes, (change, index) => ({
      level: this.levels.upperEdge(index),
      crossings: (crossings += change),
    })).filter((level) => level.crossings > 0);
  }
}
