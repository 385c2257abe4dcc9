import { z } from 'zod';
import { nextSpecimenName } from '#app/campaign/repeat-test.ts';
import { testSchema } from '#app/campaign/test.ts';
import { label } from '#app/text/fields.ts';
import type { Kind } from '#app/units/kinds.ts';
import { photographSchema, sha256Schema } from './photograph.ts';

const LONGEST_NUMBER = 40;

export const reportNumberSchema = z
  .string()
  .trim()
  .min(1, 'a report number is needed')
  .max(LONGEST_NUMBER, `must be at most ${LONGEST_NUMBER} characters`);

const resultSchema = z.strictObject({
  label: z.string(),
  kind: z.custom<Kind>((kind) => typeof kind === 'string').optional(),
  value: z.union([z.number(), z.string()]),
});

/** A test at one moment, to tell later what has changed. */
const testStateSchema = z.strictObject({
  test: testSchema,
  /** The verdict first, and then the checks and the main figures, in SI. */
  results: z.array(resultSchema),
  /** The digest of each run's samples, by the run's ID. */
  data: z.record(z.string(), z.string()),
  photographs: z.array(photographSchema.pick({ sha256: true, caption: true, fileName: true })),
});
export type TestState = z.output<typeof testStateSchema>;

/** Never edited. A correction is the next revision. */
export const issuedReportSchema = z.strictObject({
  id: z.string().min(1),
  testId: z.string(),
  number: reportNumberSchema,
  revision: z.int().positive(),
  /** As printed: the local day. */
  date: z.string(),
  /** Who issued it. Reports of earlier releases do not say. */
  by: label.optional(),
  /** Why it replaces the revision before. */
  reason: label,
  fileName: z.string(),
  sha256: sha256Schema,
  state: testStateSchema,
});
export type IssuedReport = z.output<typeof issuedReportSchema>;
export type Issue = Pick<IssuedReport, 'number' | 'revision' | 'date' | 'by' | 'reason'>;

export function issueName({ number, revision }: Pick<Issue, 'number' | 'revision'>): string {
  return `${number}, revision ${revision}`;
}

export const isSameNumber = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Counts on from the last number, in the lab's own pattern. The usual one, `2026-001`, starts again each year. */
export function nextReportNumber(used: readonly string[], year: string): string {
  const last = used.at(-1) ?? '';
  const isOfAnotherYear = /^20\d\d-\d{3,}$/.test(last) && !last.startsWith(year);
  let number = (!isOfAnotherYear && nextSpecimenName(last)) || `${year}-001`;
  while (used.some((other) => isSameNumber(other, number))) number = nextSpecimenName(number);
  return number;
}
