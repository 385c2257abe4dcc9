import { median } from 'd3-array';
import { joinBlocks, type Block } from '#app/acquisition/block.ts';
import { GATE_SHARE, RigCycleSplitter } from '#app/fatigue/endurance/rig-cycles.ts';
import { blankOverRange } from '#app/recordings/summary.ts';
import { findCycling } from './find-gate.ts';

/** Samples among which the first cycles are looked for. */
const MOST_WATCHED = 65_536;
const RANGES_KEPT = 5;
/** Cycles this many times those before them show that those were hum or vibration, and the rig has only now started. */
const FRESH_START = 20;

export interface CountedCycle {
  number: number;
  /** Of the first sample after it. */
  time: number;
  /** Load range over the range of the counted channel, in their own units. NaN where it is not known. */
  rate: number;
}

/**
 * Counts a rig's cycles as they come, by the rule of the analysis. Unless the gate is given, it waits until the signal is
 * plainly cycling, and then counts back to the first cycle. The gate then follows the range up, but never down.
 */
export class CycleCounter {
  gate: number | undefined;
  private readonly isGateFixed: boolean;
  private readonly channels: number;
  private count: number;
  private splitter: RigCycleSplitter | undefined;
  private watched: Block[] = [];
  private watchedRows = 0;
  private rowsUntilLook = 0;
  private ranges: number[] = [];
  private times: Float64Array = new Float64Array();
  private found: CountedCycle[] = [];

  constructor(hasLoad: boolean, from: { cycles: number; gate?: number | undefined }, fixedGate: number | undefined) {
    this.channels = hasLoad ? 2 : 1;
    this.count = from.cycles;
    this.isGateFixed = fixedGate !== undefined;
    this.gate = fixedGate ?? from.gate;
  }

  /** `block` has the counted channel, and then the load if there is one. Gives the cycles that have ended. */
  add({ times, columns }: Block): CountedCycle[] {
    const block = { times, columns: columns.map((column) => blankOverRange(column.slice())) };
    if (this.gate !== undefined) return this.split(block);
    this.watched.push(block);
    this.watchedRows += times.length;
    while (this.watchedRows - this.watched[0]!.times.length >= MOST_WATCHED)
      this.watchedRows -= this.watched.shift()!.times.length;
    this.rowsUntilLook -= times.length;
    return this.rowsUntilLook > 0 ? [] : this.look(false);
  }

  /** Nothing more will come, so a few cycles have to be enough. */
  end(): CountedCycle[] {
    return this.watched.length > 0 ? this.look(true) : [];
  }

  private look(isAll: boolean): CountedCycle[] {
    this.rowsUntilLook = this.watchedRows / 50;
    const all = joinBlocks(this.watched);
    this.gate = findCycling(all.columns[0]!, isAll)?.gate;
    if (this.gate === undefined) return [];
    this.watched = [];
    return this.split(all);
  }

  private split({ times, columns }: Block): CountedCycle[] {
    [this.times, this.found] = [times, []];
    this.splitter ??= new RigCycleSplitter(this.channels, this.gate!, ({ peaks, valleys }, end) => {
      const range = peaks[0]! - valleys[0]!;
      this.count++;
      if (!this.isGateFixed && range > 0) this.follow(range);
      this.found.push({ number: this.count, time: this.times[end]!, rate: ((peaks[1] ?? NaN) - valleys[1]!) / range });
    });
    this.splitter.add(columns);
    this.splitter.gate = this.gate!;
    return this.found;
  }

  private follow(range: number): void {
    if (this.ranges.push(range) <= RANGES_KEPT) return;
    this.ranges.shift();
    const gate = GATE_SHARE * median(this.ranges)!;
    if (gate > FRESH_START * this.gate!) this.count = this.ranges.filter((each) => each > gate).length;
    this.gate = Math.max(this.gate!, gate);
  }
}
