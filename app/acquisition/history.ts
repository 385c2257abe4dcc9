import { emptySummary, figuresOf, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import { between, type Block } from './block.ts';

/** The longest pre-trigger, average and strip chart, in seconds. */
export const HISTORY_SECONDS = 30;

/** All NaN unless most samples of the span are valid: the rest of a clipped signal is not a fair sample of it. */
export interface Average {
  mean: number;
  least: number;
  greatest: number;
}

const NO_AVERAGE: Average = { mean: NaN, least: NaN, greatest: NaN };

export interface Trace {
  times: number[];
  values: number[];
}

/** The last half minute of one instrument. */
export class History {
  /** While set, nothing is forgotten, for a recording that is about to take it all in. */
  keepsAll = false;
  private readonly blocks: Block[] = [];

  add(block: Block): void {
    this.blocks.push(block);
    if (this.keepsAll) return;
    const oldest = block.times.at(-1)! - HISTORY_SECONDS - 1;
    while (this.blocks[0]!.times.at(-1)! < oldest) this.blocks.shift();
  }

  get lastTime(): number | undefined {
    return this.blocks.at(-1)?.times.at(-1);
  }

  latest(channel: number): number {
    const value = this.blocks.at(-1)?.columns[channel]!.at(-1) ?? NaN;
    return Number.isFinite(value) ? value : NaN;
  }

  since(from: number): Block[] {
    const first = this.blocks.findLastIndex(({ times }) => times.at(-1)! < from) + 1;
    return this.blocks.slice(first).map((block) => between(block, from));
  }

  average(channel: number, from: number): Average {
    const summary = this.since(from)
      .map(({ columns }) => summarise(columns[channel]!))
      .reduce(mergeSummaries, emptySummary);
    const { mean, min, max } = figuresOf(summary);
    return summary.missing < summary.count / 2 ? { mean: mean!, least: min!, greatest: max! } : NO_AVERAGE;
  }

  /** The least and greatest sample of each `step` seconds, in their order, so that no peak is lost from a chart. */
  trace(channel: number, from: number, step: number): Trace {
    const trace: Trace = { times: [], values: [] };
    let [end, least, leastAt, greatest, greatestAt] = [-Infinity, Infinity, NaN, -Infinity, NaN];
    const plot = (time: number, value: number): void => {
      trace.times.push(time);
      trace.values.push(value);
    };
    const closeStep = (): void => {
      if (Number.isNaN(leastAt)) return;
      if (least > greatest) return plot(leastAt, NaN);
      if (leastAt < greatestAt) plot(leastAt, least);
      plot(greatestAt, greatest);
      if (leastAt > greatestAt) plot(leastAt, least);
    };
    for (const { times, columns } of this.since(from)) {
      const column = columns[channel]!;
      for (let row = 0; row < times.length; row++) {
        const time = times[row]!;
        const value = column[row]!;
        if (time >= end) {
          closeStep();
          [end, least, leastAt, greatest] = [(Math.floor(time / step) + 1) * step, Infinity, time, -Infinity];
        }
        if (!Number.isFinite(value)) continue;
        if (value < least) [least, leastAt] = [value, time];
        if (value > greatest) [greatest, greatestAt] = [value, time];
      }
    }
    closeStep();
    return trace;
  }
}
