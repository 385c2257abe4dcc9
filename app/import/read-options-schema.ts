import { z } from 'zod';
import { decimalMarks } from '#app/text/numerals.ts';
import { positive } from '#app/units/quantity.ts';
import { encodings, delimiters, dateOrders, timeUnits, orientations } from './read-options.ts';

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
  /** Readings that stand for a missing sample, such as a logger's -9999. An empty list says that none does. */
  missingValues: z.array(z.number()).max(16).optional(),
});
