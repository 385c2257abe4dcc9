import { least, max } from 'd3-array';
import { timeColumnsOf, timePlansOf } from '#app/import/table/channel-times.ts';
import type { TimePlan } from '#app/import/table/find-time.ts';
import type { LayoutHints, TableLayout } from '#app/import/table/layout.ts';
import { summarise } from '#app/recordings/summary.ts';
import type { ChannelHeader, Clock, Sink, WriteSamples } from '#main/import/format.ts';

export type WriteBlock = (columns: Float64Array[]) => void;

const GAP_BLOCK = 2 ** 16;

/** A sample without a time is a missing one past the end of a channel that is shorter than the others. */
export function timedPart(times: Float64Array, values: Float64Array): Float64Array {
  return summarise(times).missing === 0 ? values : values.filter((_, row) => Number.isFinite(times[row]));
}

function writeGap(write: WriteSamples, length: number): void {
  for (let left = length; left > 0; left -= GAP_BLOCK) write(new Float64Array(Math.min(left, GAP_BLOCK)).fill(NaN));
}

/** A channel that is added only once it has a reading, with missing samples for the rows before that. */
export function channelOnDemand(sink: Sink, header: ChannelHeader, onAdded?: () => void): WriteSamples {
  let write: WriteSamples | undefined;
  let owed = 0;
  return (values) => {
    if (!write && values.every(Number.isNaN)) {
      owed += values.length;
      return;
    }
    if (!write) {
      writeGap((write = sink.addChannel(header)), owed);
      onAdded?.();
    }
    write(values);
  };
}

/** A column that may end before the table does. Its empty cells are missing samples only up to the length that it is due. */
class ShorterColumn {
  /** Up to its last reading. */
  length = 0;
  private rows = 0;
  private readonly pass: WriteSamples;

  constructor(pass: WriteSamples) {
    this.pass = pass;
  }

  write(values: Float64Array): void {
    const filled = values.findLastIndex((value) => !Number.isNaN(value)) + 1;
    if (filled > 0) {
      this.fillTo(this.rows);
      this.pass(values.subarray(0, filled));
      this.length += filled;
    }
    this.rows += values.length;
  }

  fillTo(length: number): void {
    writeGap(this.pass, length - this.length);
    this.length = Math.max(length, this.length);
  }
}

/** One of a table's times, from its own columns. A clock without a date carries on where it starts again. */
class TableClock {
  readonly clock: Clock;
  readonly column: number;
  length = 0;
  private readonly plan: TimePlan;
  private origins: number[] | undefined;
  private previous = NaN;
  private turns = 0;

  constructor(plan: TimePlan, sink: Sink) {
    this.plan = plan;
    this.column = plan.parts[0]!.column;
    this.clock = sink.addClock();
  }

  write(block: readonly Float64Array[]): void {
    const { parts, period } = this.plan;
    const columns = parts.map(({ column }) => timedPart(block[this.column]!, block[column]!));
    if (columns[0]!.length === 0) return;
    // The first time is taken off before scaling, or Unix milliseconds would lose their last digits.
    const origins = (this.origins ??= columns.map((values) => values[0]!));
    this.clock.origin = origins[0]! * parts[0]!.scale;
    const seconds = new Float64Array(columns[0]!.length);
    parts.forEach(({ scale }, part) => {
      const [values, origin] = [columns[part]!, origins[part]!];
      for (let row = 0; row < seconds.length; row++) seconds[row]! += (values[row]! - origin) * scale;
    });
    this.length += seconds.length;
    this.clock.write(period === undefined ? seconds : seconds.map((time) => this.carriedOn(time, period)));
  }

  private carriedOn(time: number, period: number): number {
    if (time < this.previous - period / 2) this.turns++;
    this.previous = time;
    return time + this.turns * period;
  }
}

/** Adds a table's channels to a sink. `write` takes its blocks of rows. */
export function tableWriter(
  layout: TableLayout,
  hints: LayoutHints,
  sink: Sink,
): { write: WriteBlock; finish(): void } {
  const { rates = [], overRangeValues, missingValues } = hints;
  const clocks = timePlansOf(layout).map((plan) => new TableClock(plan, sink));
  const timeColumns = timeColumnsOf(layout, rates);
  const fastest = max(rates, (rate) => rate);
  const endings: (() => void)[] = [];
  let rows = 0;
  const writers = layout.columns.flatMap(({ role, name, unit }, column): WriteBlock | [] => {
    if (role !== 'channel' && role !== 'spare') return [];
    const statedRate = rates[column];
    const own = timeColumns[column]!.map((time) => clocks.find((clock) => clock.column === time)!);
    const header = {
      name,
      unit,
      timeBase: own[0]?.clock ?? statedRate ?? null,
      statedRate,
      overRangeValues,
      missingValues,
    };
    const write = role === 'spare' ? channelOnDemand(sink, header) : sink.addChannel(header);
    if (own.length === 1 && clocks.length > 1) {
      return (block) => {
        const [times, values] = [block[own[0]!.column]!, block[column]!];
        if (values.some((value, row) => !Number.isNaN(value) && !Number.isFinite(times[row]))) {
          sink.warn(`"${name}" has readings without a time in column ${own[0]!.column + 1}, which were left out.`);
        }
        write(timedPart(times, values));
      };
    }
    const isSlower = own.length === 0 && statedRate && statedRate < fastest!;
    if (own.length < 2 && !isSlower) return (block) => write(block[column]!);

    const shorter = new ShorterColumn(write);
    endings.push(() => {
      // Of several times, its own is the shortest that is long enough.
      const time = least(own, ({ length }) => (length < shorter.length ? Infinity : length));
      header.timeBase = time?.clock ?? header.timeBase;
      shorter.fillTo(time?.length ?? Math.floor((rows * statedRate!) / fastest!));
    });
    return (block) => shorter.write(block[column]!);
  });
  return {
    write(block) {
      rows += block[0]!.length;
      for (const clock of clocks) clock.write(block);
      for (const write of writers) write(block);
    },
    finish: () => endings.forEach((end) => end()),
  };
}
