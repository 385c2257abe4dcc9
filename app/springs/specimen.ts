import { z } from 'zod';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { nonNegative, positive, quantity } from '#app/units/quantity.ts';

/** A load-deflection file that was read for a specimen. */
const inspectedFileSchema = z.strictObject({
  name: label,
  sha256: z.string(),
  /** What limits are judged on, as JSON. It is text so that edits, the history and a sheet take it as one value. */
  curve: note.optional(),
  /** Why it has no curve. */
  problem: note.optional(),
});
export type InspectedFile = z.output<typeof inspectedFileSchema>;

/** A value that is typed takes the place of the file's. */
const inspectionSchema = z.strictObject({
  freeCamber: quantity('length').optional(),
  loadedCamber: quantity('length').optional(),
  /** That of the specification when the loaded camber was typed. It says nothing of another load. */
  checkLoad: nonNegative('force').optional(),
  rate: positive('rate').optional(),
  rates: z
    .array(z.strictObject({ from: nonNegative('force'), to: positive('force'), rate: positive('rate') }))
    .optional(),
  set: quantity('length').optional(),
  hardness: positive('number').optional(),
  /** That of the specification when the hardness was typed. */
  hardnessScale: label.optional(),
  file: inspectedFileSchema.optional(),
  /** The values are of the example, and were not measured. */
  generated: z.boolean().optional(),
});
export type Inspection = z.output<typeof inspectionSchema>;

/** One physical spring made to a catalogue entry. */
export const specimenSchema = z.strictObject({
  id: z.string().min(1),
  springId: z.string().min(1),
  name: requiredLabel,
  batch: label.default(''),
  /** The heat of steel, and who supplied it. */
  heat: label.optional(),
  supplier: label.optional(),
  /** What sets it apart from others of its design, such as the interleaf or shot peening. */
  treatment: label.default(''),
  notes: note.default(''),
  inspection: inspectionSchema.optional(),
});

export type Specimen = z.output<typeof specimenSchema>;

/** Specimens come in batches, so a new one starts like the last. */
export function specimenLike(
  last: Partial<Specimen> | undefined,
  own: Pick<Specimen, 'id' | 'springId' | 'name'>,
): Specimen {
  const { batch = '', heat, supplier, treatment = '' } = last ?? {};
  return { ...own, batch, heat, supplier, treatment, notes: '' };
}

/** A batch is the specimens of one spring that name it. This stands for it where a report has the ID of its test. */
export const batchKey = (springId: string, batch: string): string => `batch\n${springId}\n${batch}`;

export function batchOfKey(key: string): { springId: string; batch: string } | undefined {
  const [, springId, batch] = /^batch\n(.*?)\n(.*)$/s.exec(key) ?? [];
  return springId === undefined ? undefined : { springId, batch: batch! };
}
