import type { Conversion } from './conversions.ts';

// What versions 3 and 4 have in common: data groups hold the records of channel groups, and each record a sample of each channel.

/** Where a channel's number lies in a record. */
export interface Field {
  kind: 'unsigned' | 'signed' | 'float';
  littleEndian: boolean;
  byteOffset: number;
  bitOffset: number;
  bits: number;
}

export interface MdfChannel {
  name: string;
  unit: string;
  isTime: boolean;
  /** `index`: the raw value is the number of the record. */
  field: Field | 'index';
  convert: Conversion;
  /** The bit of the record that marks a sample as invalid. */
  invalidBit?: number;
}

/** A channel that is not read, with the words that follow "left out, for". */
export interface UnreadChannel {
  name: string;
  reason: string;
}

export interface ChannelGroup {
  id: number;
  name: string;
  /** Without the record's id. `varying`: each record states its own length. */
  recordBytes: number | 'varying';
  /** Infinity, if the file was not closed. */
  records: number;
  channels: (MdfChannel | UnreadChannel)[];
}

export interface DataGroup {
  /** Before each record, and after it. */
  idBytes: number;
  trailingBytes: number;
  groups: ChannelGroup[];
  /** The bytes of the records, in pieces of a few megabytes at most. They stop where the file is cut. */
  bytes(): Iterable<Buffer>;
}

export interface MdfFile {
  dataGroups: DataGroup[];
  /** What stopped the list of data groups early. */
  damage?: string;
}

/** What a logger that did not close the file left to be put right. */
export const STALE = { counts: 1, lastLength: 4 };

export const NOT_NUMBERS = 'holding text, arrays or bus frames';
