import { z } from 'zod';
import { decimalMarks } from '#app/text/numerals.ts';
import { positive } from '#app/units/quantity.ts';

export const encodings = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'cp949',
  'shift-jis',
  'gbk',
  'windows-1252',
  'windows-1250',
  'windows-1253',
  'windows-1251',
] as const;
export const delimiters = ['comma', 'semicolon', 'tab', 'spaces', 'bar', 'none'] as const;
export const dateOrders = ['day-first', 'month-first'] as const;
export const timeUnits = ['s', 'ms', 'us', 'ns', 'min', 'h', 'd'] as const;
export const orientations = ['columns', 'rows'] as const;

export type Encoding = (typeof encodings)[number];
export type Delimiter = (typeof delimiters)[number];
export type DateOrder = (typeof dateOrders)[number];
export type TimeUnit = (typeof timeUnits)[number];

export const encodingNames: Record<Encoding, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  cp949: 'Korean (CP949)',
  'shift-jis': 'Japanese (Shift-JIS)',
  gbk: 'Chinese (GBK)',
  'windows-1252': 'Western (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1251': 'Cyrillic (Windows-1251)',
};

export const timeUnitNames: Record<TimeUnit, string> = {
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
  min: 'minutes',
  h: 'hours',
  d: 'days',
};

export const secondsIn: Record<TimeUnit, number> = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, min: 60, h: 3600, d: 86_400 };

/** The value of `timeColumn` for a table that has none. */
export const NO_TIME_COLUMN = 'none';

/** Corrections to what is detected in a file. Whatever is left out is detected, or asked about. */
export const readOptionsSchema = z.strictObject({
  encoding: z.enum(encodings).optional(),
  delimiter: z.enum(delimiters).optional(),
  decimal: z.enum(decimalMarks).optional(),
  dateOrder: z.enum(dateOrders).optional(),
  /** A workbook's sheet, by name. */
  sheet: z.string().optional(),
  /** Whether each channel is a column or a row. */
  channelsIn: z.enum(orientations).optional(),
  /** Lines of the file, counted from 1. For names and units, 0 means that there is no such line. */
  nameLine: z.int().min(0).optional(),
  unitLine: z.int().min(0).optional(),
  dataLine: z.int().min(1).optional(),
  /** A column's title, its number counted from 1, or `none`. */
  timeColumn: z.union([z.string().min(1), z.int().min(1)]).optional(),
  timeUnit: z.enum(timeUnits).optional(),
  /** Takes the place of the file's own time base. */
  sampleRate: positive('frequency').optional(),
  /** Readings that stand for a missing sample, such as a logger's -9999. */
  missingValues: z.array(z.number()).max(16).optional(),
});

export type ReadOptions = z.output<typeof readOptionsSchema>;
