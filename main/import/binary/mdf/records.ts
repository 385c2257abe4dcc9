import { damaged } from '#main/import/binary/byte-cursor.ts';
import { BLOCK_BYTES } from '#main/import/binary/number-types.ts';
import type { ChannelGroup, DataGroup } from './structure.ts';

const LONGEST_RECORD = 2 ** 24;

/** Takes some whole records of one channel group, without their ids. */
export type TakeRecords = (group: ChannelGroup, records: Buffer) => void;

/** Hands on the whole records at the start of some bytes, and returns how many bytes they fill. */
type Split = (bytes: Buffer) => number;

function checked(length: number): number {
  if (length > LONGEST_RECORD) throw damaged(`A record of ${length} bytes is stated`);
  return length;
}

function sortedSplit([group, ...others]: readonly ChannelGroup[], take: TakeRecords): Split {
  if (!group || others.length > 0 || group.recordBytes === 'varying')
    throw damaged('Records of several kinds have no ids');
  const length = checked(group.recordBytes);
  return (bytes) => {
    const whole = bytes.length - (bytes.length % length);
    take(group, bytes.subarray(0, whole));
    return whole;
  };
}

/** The records of several groups are mixed, each led by its group's id. */
function mixedSplit({ groups, idBytes, trailingBytes }: DataGroup, take: TakeRecords): Split {
  const byId = new Map(groups.map((group) => [group.id, group]));
  return (bytes) => {
    const starts = new Map<ChannelGroup, number[]>();
    let at = 0;
    let unknownId: number | undefined;
    while (at + idBytes <= bytes.length) {
      const [id, start] = [bytes.readUIntLE(at, Math.min(idBytes, 6)), at + idBytes];
      const group = byId.get(id);
      if (!group) unknownId = id;
      if (!group || (group.recordBytes === 'varying' && start + 4 > bytes.length)) break;
      const length = group.recordBytes === 'varying' ? 4 + bytes.readUInt32LE(start) : group.recordBytes;
      const end = start + checked(length) + trailingBytes;
      if (end > bytes.length) break;
      if (!starts.has(group)) starts.set(group, []);
      starts.get(group)!.push(start);
      at = end;
    }
    for (const [group, places] of starts) {
      const length = group.recordBytes;
      if (length === 'varying') continue;
      const records = Buffer.allocUnsafe(places.length * length);
      places.forEach((start, index) => bytes.copy(records, index * length, start, start + length));
      take(group, records);
    }
    if (unknownId !== undefined) throw damaged(`A record has the id ${unknownId}, which no channel group has`);
    return at;
  };
}

/** Records that were never counted may end in room that the logger had set aside. Zeros count once a record follows them. */
export function withoutBlankEnd(write: (records: Buffer) => void, recordBytes: number): (records: Buffer) => void {
  let blanks = 0;
  return (records) => {
    const filled = recordBytes * Math.ceil((records.findLastIndex((byte) => byte !== 0) + 1) / recordBytes);
    while (filled > 0 && blanks > 0) {
      const zeros = Buffer.alloc(Math.min(blanks, recordBytes * Math.ceil(BLOCK_BYTES / recordBytes)));
      blanks -= zeros.length;
      write(zeros);
    }
    write(records.subarray(0, filled));
    blanks += records.length - filled;
  };
}

/** Streams a data group's records. One may begin in one block of the file and end in the next. */
export function readRecords(dataGroup: DataGroup, take: TakeRecords): void {
  const split = dataGroup.idBytes > 0 ? mixedSplit(dataGroup, take) : sortedSplit(dataGroup.groups, take);
  let rest: Buffer = Buffer.alloc(0);
  for (const piece of dataGroup.bytes()) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    rest = bytes.subarray(split(bytes));
  }
}
