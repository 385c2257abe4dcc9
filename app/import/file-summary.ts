import type { ColumnRole } from '#app/import/table/layout.ts';
import type { ReadOptions } from './read-options.ts';

/** One channel of a data file, in the file's own spelling and units. */
export interface ChannelSummary {
  name: string;
  unit: string;
  /** The group that holds the channel, in a format that has groups. */
  group?: string;
  /** Valid samples. */
  samples: number;
  missing: number;
  /** Hz. The typical rate when time is uneven, and null when there is no time base. */
  sampleRate: number | null;
  unevenTime: boolean;
  /** Seconds from the start of the earliest channel. Left out when it is 0. */
  start?: number;
  min: number | null;
  max: number | null;
  mean: number | null;
}

export type SkipReason =
  'title' | 'empty' | 'repeated-header' | 'summary' | 'text' | 'other-table' | 'no-time' | 'ragged' | 'cut';

/** Rows that gave no samples, for one reason. */
export interface SkippedRows {
  reason: SkipReason;
  count: number;
  /** The first few of them, counted from 1. */
  lines: number[];
}

/** What a data file holds: the result of `springlab inspect`, and the body of the import preview. */
export interface FileSummary {
  format: string;
  formatLabel: string;
  channels: ChannelSummary[];
  warnings: string[];
  skippedRows: SkippedRows[];
  /** Columns that are neither a channel nor its time: text, dates and counters. */
  ignoredColumns: string[];
  /** The options that the file was read with, whether given or detected. */
  readAs: ReadOptions;
  /** When the earliest channel starts, in seconds since 1970, if the file says. */
  startedAt?: number;
  /** A workbook's sheets. */
  sheets?: string[];
  table?: TablePreview;
  /** Where several files were read as one run. */
  files?: JoinedFile[];
}

export interface JoinedFile {
  name: string;
  /** By their names in the run. */
  channels: string[];
  /** The samples of its longest channel. */
  length: number;
  /** The channels that an earlier file has too, each with the name of this file's copy. */
  repeats: { name: string; copy: string; agrees: boolean }[];
}

/** The top of a table as the file has it, and the part that each column plays. */
export interface TablePreview {
  rows: { line: number; cells: string[] }[];
  columns: { name: string; role: ColumnRole }[];
}
