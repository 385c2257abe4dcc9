import { sum } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import { findCycling } from './find-gate.ts';
import { type Phase, type RigCycle, RigCycleSplitter } from './rig-cycles.ts';
import { dropLevelsBelow, type Levels, tallyLevel } from './stroke-levels.ts';

/** Samples among which the first cycles are looked for. */
export const MOST_WATCHED = 65_536;

/** All that it takes to go on with a count. */
export interface Count extends Levels {
  cycles: number;
  /** The smallest range that counts. Undefined until the rig has been seen cycling. */
  gate?: number | undefined;
  phase?: Phase | undefined;
}

export const countFrom = (cycles: number): Count => ({ cycles, levels: [], recent: [], highest: 0 });

/** It starts from rest, so its valley is not the rig's. */
export const isFirstCycle = ({ recent }: Count): boolean => recent.length < 2;

/** Whether the cycles that were dropped are most of those that were counted. */
export const wasAllHum = ({ levels }: Count, dropped: number): boolean => dropped > sum(levels, ({ cycles }) => cycles);

/** `at` is the cycle's end in the last column. `dropped` earlier cycles have turned out to be hum, and are counted no more. */
type CountListener = (cycle: RigCycle, at: number, dropped: number) => void;

/**
 * Counts a rig's cycles as they come, however the samples are cut into blocks. Unless the gate is given, it waits until
 * the signal is plainly cycling, and then counts back to the first cycle. The gate then rises with the highest stroke.
 */
export class CycleCounter {
  private readonly count: Count;
  private readonly channels: number;
  private readonly isGateFixed: boolean;
  private readonly onCycle: CountListener;
  private splitter: RigCycleSplitter | undefined;
  private labels: Float64Array = new Float64Array();
  private watched: Float64Array[] = [];
  private watchedRows = 0;
  private nextLook = 16;

  /** It keeps `count` up to date. */
  constructor(count: Count, channels: number, fixedGate: number | undefined, onCycle: CountListener) {
    [this.count, this.channels, this.onCycle] = [count, channels, onCycle];
    this.isGateFixed = fixedGate !== undefined;
    count.gate = fixedGate ?? count.gate;
  }

  /** The counted channel comes first. A column after the channels, such as the times, labels the rows. */
  add(columns: readonly Float64Array[]): void {
    let row = 0;
    while (this.count.gate === undefined && row < columns[0]!.length) {
      const end = Math.min(columns[0]!.length, row + this.nextLook - this.watchedRows);
      if (this.watched.length === 0) this.watched = columns.map(() => new Float64Array(MOST_WATCHED));
      this.watched.forEach((column, index) => column.set(columns[index]!.subarray(row, end), this.watchedRows));
      this.watchedRows += end - row;
      row = end;
      if (this.watchedRows === this.nextLook) this.look(false);
    }
    if (this.count.gate !== undefined) this.split(columns.map((column) => column.subarray(row)));
  }

  /** Nothing more will come, so a few cycles have to be enough. */
  end(): void {
    if (this.count.gate === undefined && this.watchedRows > 0) this.look(true);
  }

  private look(isAll: boolean): void {
    const columns = this.watched.map((column) => column.subarray(0, this.watchedRows));
    this.count.gate = findCycling(columns[0]!, isAll)?.gate;
    if (this.count.gate !== undefined) {
      this.watched = [];
      return this.split(columns);
    }
    const step = Math.max(16, this.watchedRows >> 4);
    const surplus = Math.max(0, this.watchedRows + step - MOST_WATCHED);
    for (const column of columns) column.copyWithin(0, surplus);
    this.watchedRows -= surplus;
    this.nextLook = this.watchedRows + step;
  }

  private split(columns: readonly Float64Array[]): void {
    const { count, channels } = this;
    this.labels = columns.at(-1)!;
    this.splitter ??= new RigCycleSplitter(channels, count.gate!, (cycle, end) => this.tally(cycle, end), count.phase);
    this.splitter.add(columns);
    count.phase = this.splitter.phase;
  }

  private tally(cycle: RigCycle, end: number): void {
    const { count } = this;
    // The rise of a cycle that began in an earlier count is not known.
    tallyLevel(count, cycle.range || (count.recent.at(-1) ?? count.gate!));
    const gate = this.isGateFixed ? 0 : margins.leastCycle * count.highest;
    const dropped = gate > count.gate! ? dropLevelsBelow(count, gate) : 0;
    this.splitter!.gate = count.gate = Math.max(count.gate!, gate);
    count.cycles += 1 - dropped;
    this.onCycle(cycle, this.labels[end]!, dropped);
  }
}
