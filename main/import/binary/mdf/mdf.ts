import { UserError } from '#app/errors/user-error.ts';
import { damaged, isDamage } from '#main/import/binary/byte-cursor.ts';
import { secondsPer } from '#main/import/binary/header-fields.ts';
import { labelDecoder, type DecodeLabel, type LabelledFormat } from '#main/import/binary/labels.ts';
import { LeftOut, warnOfCut } from '#main/import/binary/left-out.ts';
import { scaleInPlace } from '#main/import/binary/number-types.ts';
import type { ByteSource, Sink } from '#main/import/format.ts';
import { channelReader } from './fields.ts';
import { HEADER_BLOCK } from './links.ts';
import { readRecords, withoutBlankEnd } from './records.ts';
import type { ChannelGroup, MdfFile } from './structure.ts';
import { readVersion3 } from './version-3.ts';
import { readVersion4 } from './version-4.ts';

interface GroupWriter {
  names: string[];
  /** Records so far. */
  count: number;
  write(records: Buffer): void;
}

function structureOf(source: ByteSource, decode: DecodeLabel): MdfFile & { isClosed: boolean } {
  const start = source.read(0, HEADER_BLOCK);
  if (start.length < HEADER_BLOCK) throw damaged('The header is incomplete');
  const isClosed = start.toString('latin1', 0, 3) === 'MDF';
  // The flags are all in one byte, which is the second in a big-endian file.
  const stale = isClosed ? 0 : start[60]! | start[61]!;
  const version = start.toString('latin1', 8, 12);
  if (/^[23]\./.test(version)) return { ...readVersion3(source, decode, stale), isClosed };
  if (version.startsWith('4.')) return { ...readVersion4(source, stale), isClosed };
  throw new UserError('it is an MDF file of a version that is not read. Save it as MDF 3 or 4.');
}

/** Adds a group's channels, timed by its master channel. Nothing, if it has none that can be read. */
function addGroup(
  group: ChannelGroup,
  label: string | undefined,
  sink: Sink,
  leftOut: LeftOut,
): GroupWriter | undefined {
  const { recordBytes, records } = group;
  if (recordBytes === 'varying' || recordBytes === 0 || records === 0) {
    for (const channel of group.channels)
      if (!('isTime' in channel && channel.isTime)) leftOut.add(channel.name, 'having no samples in the file');
    return undefined;
  }
  const readable = group.channels.flatMap((channel) => {
    const read = 'reason' in channel ? undefined : channelReader(channel, recordBytes);
    if (read && !('reason' in channel)) return { ...channel, read };
    leftOut.add(channel.name, 'reason' in channel ? channel.reason : 'being stored in a way that is not read');
    return [];
  });
  const time = readable.find(({ isTime }) => isTime);
  const signals = readable.filter((channel) => channel !== time);
  if (signals.length === 0) return undefined;
  const clock = time ? sink.addClock() : null;
  const writers = signals.map(({ name, unit }) => sink.addChannel({ name, unit, group: label, timeBase: clock }));
  const secondsPerUnit = secondsPer(time?.unit ?? '') ?? 1;
  const write = (bytes: Buffer): void => {
    const wanted = bytes.subarray(0, Math.min(bytes.length, (records - writer.count) * recordBytes));
    if (wanted.length === 0) return;
    clock?.write(scaleInPlace(time!.read(wanted, writer.count), secondsPerUnit));
    signals.forEach(({ read }, at) => writers[at]!(read(wanted, writer.count)));
    writer.count += wanted.length / recordBytes;
  };
  const names = signals.map(({ name }) => name);
  const writer = { names, count: 0, write: records < Infinity ? write : withoutBlankEnd(write, recordBytes) };
  return writer;
}

export const mdf: LabelledFormat = {
  name: 'mdf',
  label: 'ASAM MDF',
  recognises: (head) => /^(?:MDF {5}|UnFinMF )\d\./.test(head.toString('latin1', 0, 10)),
  visitLabels: structureOf,

  read(source, sink, { encoding }) {
    const { dataGroups, damage, isClosed } = structureOf(source, labelDecoder(encoding));
    if (!isClosed) sink.warn('The logger did not close this file, so its last samples may be lacking.');
    const numbers = new Map(dataGroups.flatMap(({ groups }) => groups).map((group, index) => [group, index + 1]));
    const leftOut = new LeftOut();
    const short: string[] = [];
    for (const dataGroup of dataGroups) {
      const writers = new Map<ChannelGroup, GroupWriter>();
      for (const group of dataGroup.groups) {
        const label = numbers.size > 1 ? group.name || `Group ${numbers.get(group)}` : undefined;
        const writer = addGroup(group, label, sink, leftOut);
        if (writer) writers.set(group, writer);
      }
      try {
        if (writers.size > 0) readRecords(dataGroup, (group, records) => writers.get(group)?.write(records));
      } catch (error) {
        if (!isDamage(error)) throw error;
        sink.warn(error.message);
      }
      for (const [{ records }, { names, count }] of writers)
        if (count < records && records < Infinity) short.push(...names);
    }
    leftOut.report(sink);
    if (damage) sink.warn(`Some channels are lacking. ${damage}`);
    if (short.length > 0) warnOfCut(sink, short);
    return undefined;
  },
};
