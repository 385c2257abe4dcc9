import type { z } from 'zod';
import type { readOptionsSchema } from './read-options-schema.ts';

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

export type ReadOptions = z.output<typeof readOptionsSchema>;
