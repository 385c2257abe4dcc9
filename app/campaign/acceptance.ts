import { z } from 'zod';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { channelName } from './run-schema.ts';

/** An engineer's word that one doubt does not stand in the way of a Pass. */
export const acceptanceSchema = z.strictObject({
  code: requiredLabel,
  run: requiredLabel.nullish(),
  gauge: channelName.nullish(),
  by: requiredLabel,
  reason: note.refine((text) => text.trim() !== '', 'a reason is needed'),
  /** ISO 8601. */
  date: label.optional(),
  /** The `data` of the doubt when it was accepted. Left out, the acceptance is unconditional. */
  data: note.optional(),
});
export type Acceptance = z.output<typeof acceptanceSchema>;

const keyOf = ({ code, run, gauge, data }: Acceptance): string =>
  JSON.stringify([code, run ?? null, gauge ?? null, data]);

/** The acceptances without some, and with those that take their place. */
export function withAcceptances(
  all: readonly Acceptance[] = [],
  withdrawn: readonly Acceptance[],
  ...given: Acceptance[]
): Acceptance[] {
  const keys = new Set(withdrawn.map(keyOf));
  return [...all.filter((word) => !keys.has(keyOf(word))), ...given];
}
