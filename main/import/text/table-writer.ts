import type { TimePlan } from '#app/import/table/find-time.ts';
import type { LayoutHints, TableLayout } from '#app/import/table/layout.ts';
import type { ChannelHeader, Clock, Sink, WriteSamples } from '#main/import/format.ts';

export type WriteBlock = (columns: Float64Array[]) => void;

/** A sample without a time is a missing one past the end of a channel that is shorter than the others. */
export function timedPart(times: Float64Array, values: Float64Array): Float64Array {
  return times.some(Number.isNaN) ? values.filter((_, row) => !Number.isNaN(times[row])) : values;
}

/** A channel that is added only once it has a reading, with missing samples for the rows before that. */
export function channelOnDemand(sink: Sink, header: ChannelHeader): WriteSamples {
  let write: WriteSamples | undefined;
  let owed = 0;
  return (values) => {
    if (!write && values.every(Number.isNaN)) {
      owed += values.length;
      return;
    }
    write ??= sink.addChannel(header);
    while (owed > 0) {
      const gap = new Float64Array(Math.min(owed, 2 ** 16)).fill(NaN);
      owed -= gap.length;
      write(gap);
    }
    write(values);
  };
}

/** Turns each block's time columns into seconds, carrying on where a clock without a date starts again. */
function secondsReader({ parts, period }: TimePlan): (columns: readonly Float64Array[]) => Float64Array {
  let previous = NaN;
  let turns = 0;
  let origins: number[] | undefined;
  return (columns) => {
    const seconds = new Float64Array(columns[0]!.length);
    // The first time is taken off before scaling, or Unix milliseconds would lose their last digits.
    origins ??= columns.map((values) => values[0]!);
    for (const { column, scale } of parts) {
      const [values, origin] = [columns[column]!, origins[column]!];
      for (let row = 0; row < seconds.length; row++) seconds[row]! += (values[row]! - origin) * scale;
    }
    if (period === undefined) return seconds;
    return seconds.map((time) => {
      if (time < previous - period / 2) turns++;
      previous = time;
      return time + turns * period;
    });
  };
}

/** Adds a table's channels to a sink, and returns the function that takes its blocks of rows. */
export function tableWriter(
  { columns, time }: TableLayout,
  { rates, overRangeValues, missingValues }: LayoutHints,
  sink: Sink,
): WriteBlock {
  // An export with several rates has a time column for each, and only the first is read.
  const clockRate = time && rates?.[time.parts[0]!.column];
  const isOnClock = (column: number): boolean => !clockRate || (rates![column] ?? clockRate) === clockRate;
  const needsClock = time && columns.some(({ role }, column) => role === 'channel' && isOnClock(column));
  const clock = needsClock ? sink.addClock() : null;
  const secondsOf = time && secondsReader(time);
  let further: { column: number; clock: Clock } | undefined;
  const writers = columns.map(({ role, name, unit, clockScale }, column): WriteBlock | undefined => {
    if (clockScale) {
      const own = (further = { column, clock: sink.addClock() });
      return (block) => own.clock.write(timedPart(block[column]!, block[column]!).map((time) => time * clockScale));
    }
    if (role !== 'channel' && role !== 'spare') return undefined;
    const statedRate = rates?.[column];
    const timeBase = (isOnClock(column) ? (further?.clock ?? clock) : null) ?? statedRate ?? null;
    const header = { name, unit, timeBase, statedRate, overRangeValues, missingValues };
    const write = role === 'spare' ? channelOnDemand(sink, header) : sink.addChannel(header);
    const times = further?.column;
    return (block) => write(times === undefined ? block[column]! : timedPart(block[times]!, block[column]!));
  });
  return (block) => {
    clock?.write(secondsOf!(block));
    writers.forEach((write) => write?.(block));
  };
}
