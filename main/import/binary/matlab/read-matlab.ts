import { secondsIn, type ReadOptions } from '#app/import/read-options.ts';
import { counted } from '#app/text/words.ts';
import { isDamage } from '#main/import/binary/byte-cursor.ts';
import { LeftOut, warnOfCut } from '#main/import/binary/left-out.ts';
import type { ByteSource, Clock, ReadNotes, Sink, WriteSamples } from '#main/import/format.ts';
import { survey, walkVariable, type Series } from './contents.ts';
import { Timing, titlesOf } from './conventions.ts';

/** Takes a block of a series' numbers, of which the first has the index `first`. */
type WriteBlock = (values: Float64Array, first: number) => void;

function channelNames({ channels, isWide }: Series, name: string): string[] {
  if (channels === 1) return [name];
  return Array.from({ length: channels }, (_, at) => (isWide ? `${name}(${at + 1},:)` : `${name}(:,${at + 1})`));
}

function seriesWriter({ channels, length, isWide }: Series, writers: readonly WriteSamples[]): WriteBlock {
  if (isWide && channels > 1) {
    return (values) => {
      const row = new Float64Array(values.length / channels);
      writers.forEach((write, channel) => write(row.map((_, at) => values[at * channels + channel]!)));
    };
  }
  return (values, first) => {
    for (let at = 0; at < values.length;) {
      const channel = Math.floor((first + at) / length);
      const end = Math.min(values.length, (channel + 1) * length - first);
      writers[channel]!(values.subarray(at, end));
      at = end;
    }
  };
}

/** An import into MATLAB leaves NaN for a table's titles and last lines. A sample without a time is passed over. */
function whileTimed({ filled: [start, end] }: Series, write: WriteSamples): WriteSamples {
  let count = 0;
  return (values) => {
    write(values.subarray(Math.max(0, start - count), Math.max(0, end - count)));
    count += values.length;
  };
}

/** Read in two passes, because a channel's times, rate or unit may stand after it. */
export async function readMatlab(source: ByteSource, sink: Sink, options: ReadOptions): Promise<ReadNotes> {
  const leftOut = new LeftOut();
  const contents = await survey(source, leftOut);
  const titles = titlesOf(contents);
  const timing = new Timing(contents, titles, options, sink);
  const writers = new Map<Series, WriteBlock>();
  const clocks = new Map<Series, Clock>();
  const readAs: ReadOptions = {};

  function clockOf(time: Series): Clock {
    if (!clocks.has(time)) {
      const [unit, origin = 0] = [timing.unitOf(time), time.firstValues[0]];
      const clock = sink.addClock(origin * secondsIn[unit]);
      writers.set(
        time,
        whileTimed(time, (values) => clock.write(values.map((value) => (value - origin) * secondsIn[unit]))),
      );
      const untimed = time.length - (time.filled[1] - time.filled[0]);
      if (untimed > 0) sink.warn(`Left out, for having no time in "${time.path}": ${counted(untimed, 'sample')}.`);
      clocks.set(time, clock);
      readAs.timeColumn ??= titles.get(time)!.name;
      readAs.timeUnit ??= unit;
    }
    return clocks.get(time)!;
  }

  const signals = contents.series.filter((series) => !timing.times.includes(series));
  for (const series of signals) {
    const [{ name, unit }, time] = [titles.get(series)!, timing.timesOf(series)];
    const rate = timing.rateOf(series, !time);
    const base = time ? { timeBase: clockOf(time), statedRate: rate } : { timeBase: rate ?? null };
    const channels = channelNames(series, name).map((channel) => sink.addChannel({ name: channel, unit, ...base }));
    writers.set(series, seriesWriter(series, time ? channels.map((write) => whileTimed(time, write)) : channels));
  }

  for (const [variable, wanted] of Map.groupBy(writers.keys(), (series) => series.variable)) {
    const byPath = new Map(wanted.map((series) => [series.path, series]));
    await walkVariable(source, variable, {
      async numbers({ path, dimensions, blocks }) {
        const series = byPath.get(path);
        if (!series || dimensions.reduce((a, b) => a * b, 1) !== series.channels * series.length) return;
        byPath.delete(path);
        let first = 0;
        for await (const values of blocks()) {
          writers.get(series)!(values, first);
          first += values.length;
        }
      },
    }).catch((error: unknown) => (isDamage(error) && variable.end > source.size ? undefined : Promise.reject(error)));
  }

  for (const time of timing.times) if (!clocks.has(time)) leftOut.add(time.path, 'holding times that no channel uses');
  leftOut.report(sink);
  contents.faults.forEach((fault) => sink.warn(fault));
  const short = contents.series.filter(({ held, channels, length }) => held < channels * length);
  if (contents.isCut || short.length > 0)
    warnOfCut(
      sink,
      short.map(({ path }) => path),
    );
  return { readAs };
}
