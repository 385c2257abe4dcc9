import { z } from 'zod';
import { label, note, requiredLabel } from '#app/text/fields.ts';

/** One physical spring made to a catalogue entry. */
export const specimenSchema = z.strictObject({
  id: z.string().min(1),
  springId: z.string().min(1),
  name: requiredLabel,
  batch: label.default(''),
  /** What sets it apart from others of its design, such as the interleaf or shot peening. */
  treatment: label.default(''),
  notes: note.default(''),
});

export type Specimen = z.output<typeof specimenSchema>;
