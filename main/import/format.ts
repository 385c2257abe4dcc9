import type { SkippedRows, TablePreview } from '#app/import/file-summary.ts';
import type { ReadOptions } from '#app/import/read-options.ts';

/** Random access to a file that may be far larger than memory. */
export interface ByteSource {
  /** The file's name without its folder. */
  readonly name: string;
  readonly size: number;
  /** A new buffer, cut short at the end of the file. */
  read(offset: number, length: number): Buffer;
  /** Fills a buffer of the caller's, and returns the number of bytes read. */
  readInto(target: Uint8Array, offset: number): number;
}

/** Takes the next samples, NaN for a missing one and ±∞ for one over range. It keeps no reference, so the caller may reuse the array. */
export type WriteSamples = (values: Float64Array) => void;

/** The times of the samples of one or more channels, in seconds. All of a file's times and starts count from one moment. */
export interface Clock {
  readonly write: WriteSamples;
  /** Seconds to add to each time that is written. Kept apart, a large number costs the times no digits. */
  origin: number;
}

export interface ChannelHeader {
  name: string;
  /** Empty when the file gives none. */
  unit: string;
  group?: string;
  /**
   * A rate in Hz, a clock that is given a time for each sample, or null when the file has no time base. A reader may
   * change it until it ends.
   */
  timeBase: number | Clock | null;
  /** Beside a rate, the time of the first sample. A date is in seconds since 1970. */
  start?: number | undefined;
  /** Hz, as a header states it beside a clock. It is used if the times bear it out, for they may be rounded. */
  statedRate?: number;
  /** Readings that this format uses for over range. */
  overRangeValues?: readonly number[];
  missingValues?: readonly number[];
}

/** Where a reader puts what it finds. Channels may be added at any time, and written in any order. */
export interface Sink {
  /** Throws past the limit on channels. */
  addChannel(header: ChannelHeader): WriteSamples;
  addClock(origin?: number): Clock;
  warn(message: string): void;
}

/** What a reader of tables found out on the way. */
export interface ReadNotes {
  /** A maker's export that the reader recognised, in place of the format's own name and label. */
  dialect?: { name: string; label: string };
  skippedRows?: SkippedRows[];
  ignoredColumns?: string[];
  readAs?: ReadOptions;
  table?: TablePreview;
  /** A workbook's sheets. */
  sheets?: string[];
}

/**
 * One kind of data file. A reader throws `UserError` for bad input, or `OpenQuestion` for an ambiguity; its caller
 * adds the file's name to the message, applies the `sampleRate` and `missingValues` options,
 * and refuses a file without samples. Progress and cancelling follow from the reads of the source.
 */
export interface Format {
  /** As in the JSON of `springlab inspect`: `tdms`. */
  readonly name: string;
  readonly label: string;
  /** Judges by the first 4 kB, or all of a shorter file. */
  recognises(head: Buffer): boolean;
  read(source: ByteSource, sink: Sink, options: ReadOptions): ReadNotes | undefined | Promise<ReadNotes>;
}
