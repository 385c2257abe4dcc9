import type { TimePlan } from '#app/import/table/find-time.ts';
import type { LayoutHints, TableLayout } from '#app/import/table/layout.ts';
import type { ChannelHeader, Sink, WriteSamples } from '../format.ts';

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
  { rates, missingValues }: LayoutHints,
  sink: Sink,
): (block: Float64Array[]) => void {
  const needsClock = time && columns.some(({ role }, column) => role === 'channel' && !rates?.[column]);
  const clock = needsClock ? sink.addClock() : null;
  const secondsOf = time && secondsReader(time);
  const writers = columns.map(({ role, name, unit }, column) => {
    const header = { name, unit, timeBase: rates?.[column] ?? clock, missingValues };
    if (role === 'spare') return channelOnDemand(sink, header);
    return role === 'channel' ? sink.addChannel(header) : undefined;
  });
  return (block) => {
    clock?.write(secondsOf!(block));
    writers.forEach((write, column) => write?.(block[column]!));
  };
}
