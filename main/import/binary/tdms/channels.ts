import { NO_TIME_COLUMN, type ReadOptions } from '#app/import/read-options.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { isTimeName, rateOf, secondsPer } from '#main/import/binary/header-fields.ts';
import { scaleInPlace } from '#main/import/binary/number-types.ts';
import type { Clock, Sink } from '#main/import/format.ts';
import { DAQMX_RAW, NO_DATE, TIMESTAMP, TIMESTAMP_ORIGIN } from './data-types.ts';
import type { Properties } from './metadata.ts';
import { buildScale, scaleCount, UnusableScale, type Scale } from './scaling.ts';
import type { TdmsObject } from './segments.ts';

/** Takes a block of each of a channel's stored inputs. */
export type WriteInputs = (inputs: readonly Float64Array[]) => void;

interface Channel {
  path: string;
  group: string;
  name: string;
  unit: string;
  length: number;
  isTimestamps: boolean;
  scale: Scale;
  sampleRate: number | null;
  start: number;
}

const asStored: Scale = ([values]) => values!;

function text(properties: Properties, key: string): string {
  return String(properties.get(key) ?? '');
}

const secondsPerX = (properties: Properties): number => secondsPer(text(properties, 'wf_xunit_string') || 's') ?? NaN;

function waveformRate(properties: Properties): number | null {
  const increment = Number(properties.get('wf_increment'));
  // LabVIEW writes an increment of one, and no date, for a waveform that was never given a time base.
  if (increment === 1 && (properties.get('wf_start_time') ?? NO_DATE) === NO_DATE) return null;
  return rateOf(increment * secondsPerX(properties));
}

function waveformStart(properties: Properties): number {
  const date = Number(properties.get('wf_start_time') ?? NO_DATE);
  const offset = Number(properties.get('wf_start_offset') ?? 0) * secondsPerX(properties);
  return (date === NO_DATE ? 0 : TIMESTAMP_ORIGIN + date) + offset;
}

/** Scales belong to the channel, else to its group, else to the file. */
function scaleOf(channel: TdmsObject, parents: readonly TdmsObject[]): Scale {
  const { index, properties } = channel;
  if (properties.get('NI_Scaling_Status') === 'scaled') return asStored;
  const owner = [channel, ...parents].find((object) => scaleCount(object.properties) > 0);
  if (owner) return buildScale(owner.properties, index?.daqmx?.scalers.map(({ id }) => id) ?? []);
  if (index?.typeCode === DAQMX_RAW && !index.daqmx?.digital) throw new UnusableScale('a scale, and has none');
  return asStored;
}

function describeChannels(
  objects: ReadonlyMap<string, TdmsObject>,
  lengths: ReadonlyMap<string, number>,
  sink: Sink,
): Channel[] {
  const channels: Channel[] = [];
  const unscaled = new Map<string, string[]>();
  for (const [path, object] of objects) {
    const length = lengths.get(path);
    if (!length) continue;
    const { names, properties, index } = object;
    const name = names.at(-1) ?? '';
    const parents = [path.replace(/\/'(?:[^']|'')*'$/, ''), '/'].flatMap((parent) => objects.get(parent) ?? []);
    const isTimestamps = index?.typeCode === TIMESTAMP;
    let unit = text(properties, 'unit_string') || text(properties, 'NI_UnitDescription');
    let scale = asStored;
    try {
      if (!isTimestamps) scale = scaleOf(object, parents);
    } catch (error) {
      if (!(error instanceof UnusableScale)) throw error;
      unit = 'unscaled';
      unscaled.set(error.message, [...(unscaled.get(error.message) ?? []), name]);
    }
    channels.push({
      path,
      group: names.at(-2) ?? '',
      name,
      unit,
      length,
      isTimestamps,
      scale,
      sampleRate: waveformRate(properties),
      start: waveformStart(properties),
    });
  }
  for (const [reason, names] of unscaled) {
    sink.warn(`${listedInQuotes(names)}: left unscaled, as stored. The file asks for ${reason}.`);
  }
  return channels;
}

/** Seconds to each unit of a channel that holds time, or undefined for one that holds readings. */
function clockFactor({ name, unit, isTimestamps }: Channel, { timeColumn, timeUnit }: ReadOptions): number | undefined {
  if (timeColumn === NO_TIME_COLUMN) return undefined;
  if (isTimestamps) return 1;
  if (timeColumn === name) return secondsPer(timeUnit ?? unit) ?? 1;
  return isTimeName(name) ? secondsPer(unit) : undefined;
}

/**
 * Adds the channels that have samples, by path. One without a waveform's time base takes its times from a channel of
 * timestamps or seconds in its group that is just as long.
 */
export function addChannels(
  objects: ReadonlyMap<string, TdmsObject>,
  lengths: ReadonlyMap<string, number>,
  sink: Sink,
  options: ReadOptions,
): Map<string, WriteInputs> {
  const channels = describeChannels(objects, lengths, sink);
  const timeChannels = channels.filter((channel) => clockFactor(channel, options) !== undefined);
  const readings = channels.filter((channel) => !channel.isTimestamps && !timeChannels.includes(channel));
  const writers = new Map<string, WriteInputs>();
  const clocks = new Map<Channel, Clock>();

  const clockFor = ({ group, length }: Channel): Clock | null => {
    const times = timeChannels.find((channel) => channel.group === group && channel.length === length);
    if (times && !clocks.has(times)) {
      const [clock, factor] = [sink.addClock(times.isTimestamps ? TIMESTAMP_ORIGIN : 0), clockFactor(times, options)!];
      writers.set(times.path, (inputs) => clock.write(scaleInPlace(times.scale(inputs), factor)));
      clocks.set(times, clock);
    }
    return times ? clocks.get(times)! : null;
  };
  const timeBases = new Map(readings.map((channel) => [channel, channel.sampleRate ?? clockFor(channel)]));

  for (const channel of channels) {
    if (channel.isTimestamps || clocks.has(channel)) continue;
    const { path, name, unit, group, scale, sampleRate, start } = channel;
    const write = sink.addChannel({ name, unit, group, timeBase: timeBases.get(channel) ?? sampleRate, start });
    writers.set(path, (inputs) => write(scale(inputs)));
  }
  return writers;
}
