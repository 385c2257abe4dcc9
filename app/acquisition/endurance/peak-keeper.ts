import { between, joinBlocks, type Block } from '#app/acquisition/block.ts';
import type { CountedCycle } from './endurance-watch.ts';
import { peakRowsOf } from './peak-rows.ts';
import { isScheduled } from './whole-cycles.ts';

/** Seconds of whole waveform that are kept from before a stop. */
export const LAST_WHOLE = 60;
/** Seconds after which rows are reduced and written though no cycle has ended, as when the rig stands still. */
export const LONGEST_STRETCH = 2;

/** Where the rows go. */
export interface RowStore {
  readonly length: number;
  append(block: Block): void;
  /** Drops all but the first `length` rows. */
  rewind(length: number): void;
}

/**
 * Stores the peak and valley of each cycle, and some cycles whole. Peaks are written at once, so that a crash loses no
 * more than it would otherwise. The last minute is also held in memory, and takes their place at a stop.
 */
export class PeakKeeper {
  private readonly store: RowStore;
  private readonly lead: number;
  /** The rows of the last minute, in the stretches in which they were stored, with the store's length before each. */
  private recent: { block: Block; storedAt: number }[] = [];
  private open: Block[] = [];
  private openIsCycle = false;
  /** Rows are stored whole until this time, or the end of the cycle. */
  private wholeUntil: number | undefined;

  constructor(store: RowStore, lead: number) {
    this.store = store;
    this.lead = lead;
  }

  add(block: Block, ended: readonly CountedCycle[]): void {
    const start = block.times[0]!;
    this.wholeUntil ??= start + LAST_WHOLE;
    // The first cycles are recognised only after they have passed, and so is the true start of a count.
    if (ended.some(({ time, isFirst }) => time < start || isFirst)) this.restoreWaveform();
    let from = -Infinity;
    for (const { number, time, isNeededWhole } of ended) {
      this.take(between(block, from, time));
      this.close(this.openIsCycle, isNeededWhole);
      [from, this.openIsCycle] = [time, true];
      this.wholeUntil = isScheduled(number + 1) ? time + LAST_WHOLE : -Infinity;
    }
    this.take(between(block, from));
  }

  /** Stores the peaks of the cycle that is under way. */
  close(isCycle = false, isWhole = false): void {
    if (this.open.length === 0) return;
    const block = joinBlocks(this.open);
    [this.open, this.openIsCycle] = [[], false];
    this.write(block, isWhole ? block : peakRowsOf(block, this.lead, isCycle));
  }

  /** Stores the last minute whole, in place of its peaks. */
  restoreWaveform(): void {
    this.close();
    const { recent, store } = this;
    const rows = recent.reduce((count, { block }) => count + block.times.length, 0);
    if (rows === 0 || store.length - recent[0]!.storedAt === rows) return;
    store.rewind(recent[0]!.storedAt);
    this.recent = [];
    for (const { block } of recent) this.write(block, block);
  }

  private take(block: Block): void {
    const { times } = block;
    if (times.length === 0) return;
    if (times[0]! < this.wholeUntil!) {
      this.openIsCycle = false;
      return this.write(block, block);
    }
    this.open.push(block);
    if (times.at(-1)! - this.open[0]!.times[0]! >= LONGEST_STRETCH) this.close();
  }

  private write(whole: Block, stored: Block): void {
    const { recent } = this;
    recent.push({ block: whole, storedAt: this.store.length });
    this.store.append(stored);
    while (recent.length > 1 && recent[1]!.block.times[0]! <= whole.times.at(-1)! - LAST_WHOLE) recent.shift();
  }
}
