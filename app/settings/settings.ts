import { z } from 'zod';
import { requiredLabel } from '#app/text/fields.ts';
import { unitSystems } from '#app/units/kinds.ts';

const LARGEST_LOGO_BYTES = 1_000_000;

const logoSchema = z.strictObject({
  /** A PNG file in base 64. */
  png: z.base64().max((LARGEST_LOGO_BYTES * 4) / 3, 'the picture is over 1 MB: choose a smaller one'),
  width: z.int().positive(),
  height: z.int().positive(),
});

export const settingsSchema = z.strictObject({
  units: z.enum(unitSystems).default('si'),
  labName: z.string().max(200).default(''),
  logo: logoSchema.optional(),
  /** Those that the lab has added to the usual ones. */
  fracturePlaces: z.array(requiredLabel).max(200).optional(),
});

export type Settings = z.output<typeof settingsSchema>;
