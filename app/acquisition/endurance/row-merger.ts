import { bisectRight } from 'd3-array';
import { between, joinBlocks, type Block } from '#app/acquisition/block.ts';

/** Seconds that rows wait for another instrument's next reading, and for which its last one then stands. */
const [LONGEST_WAIT, LEAST_HOLD] = [1, 3];

export interface MergedSource {
  channels: number;
  /** Hz, roughly. */
  rate: number;
}

/** Puts the channels of several instruments on the rows of the fastest. The others are interpolated. */
export class RowMerger {
  readonly fastest: number;
  private readonly sources: readonly MergedSource[];
  private readonly waiting: Block[][];

  constructor(sources: readonly MergedSource[]) {
    this.sources = sources;
    this.fastest = sources.findIndex(({ rate }) => sources.every((other) => other.rate <= rate));
    this.waiting = sources.map(() => []);
  }

  add(source: number, block: Block): Block | undefined {
    if (this.sources.length === 1) return block;
    const { waiting } = this;
    waiting[source]!.push(block);
    const newest = waiting.map((blocks) => blocks.at(-1)?.times.at(-1) ?? -Infinity);
    return this.take(Math.max(Math.min(...newest), Math.max(...newest) - LONGEST_WAIT));
  }

  /** The rows before `end`. */
  take(end = Infinity): Block | undefined {
    const joined = this.waiting.map((blocks) => (blocks.length > 0 ? joinBlocks(blocks) : undefined));
    const base = joined[this.fastest] && between(joined[this.fastest]!, -Infinity, end);
    joined.forEach((block, source) => {
      if (!block) return;
      const from =
        source === this.fastest ? end : (block.times[bisectRight(block.times, end - LEAST_HOLD) - 1] ?? -Infinity);
      const rest = between(block, from);
      this.waiting[source] = rest.times.length > 0 ? [rest] : [];
    });
    if (!base?.times.length) return undefined;
    const columns = joined.flatMap((block, source) =>
      source === this.fastest ? base.columns : this.resample(source, block, base.times),
    );
    return { times: base.times, columns };
  }

  private resample(source: number, block: Block | undefined, times: Float64Array): Float64Array[] {
    const { channels, rate } = this.sources[source]!;
    const hold = Math.max(LEAST_HOLD, 3 / rate);
    const known = block?.times ?? new Float64Array();
    const places = Array.from(times, (time) => bisectRight(known, time));
    return Array.from({ length: channels }, (_, channel) =>
      times.map((time, row) => {
        const [after, values] = [places[row]!, block?.columns[channel]];
        if (!values || after === 0 || time - known[after - 1]! > hold) return NaN;
        const [before, next] = [values[after - 1]!, values[after]];
        if (next === undefined || !Number.isFinite(before)) return before;
        return before + ((next - before) * (time - known[after - 1]!)) / (known[after]! - known[after - 1]!);
      }),
    );
  }
}
