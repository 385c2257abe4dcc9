import { z } from 'zod';
import { runSettingsSchema } from '#app/campaign/run-schema.ts';
import { modulusSchema } from '#app/campaign/test.ts';
import { gaugesSchema } from '#app/gauges/gauge-schema.ts';
import { importLimits } from '#app/import/limits.ts';
import { type Mapping, mappingSchema } from '#app/import/mapping.ts';
import type { FileReading } from '#app/import/preview.ts';
import { readOptionsSchema } from '#app/import/read-options-schema.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { command } from './command.ts';
import { fileRefSchema } from './files.ts';

/** The first look at a file. */
export interface OpenedFile {
  /** What was said about the last file of this layout, or else an empty mapping for it. */
  mapping: Mapping;
  /** With the mapping's options. */
  reading: FileReading;
  sha256: string;
  /** The runs that were imported from a file with the same bytes. */
  importedAs: { test: string; run: string }[];
}

const destinationSchema = z.union([
  z.strictObject({ testId: z.string() }),
  z.strictObject({
    title: requiredLabel,
    springId: z.string().optional(),
    modulus: modulusSchema.optional(),
    layoutFrom: z.string().optional(),
  }),
]);
export type Destination = z.output<typeof destinationSchema>;

/** The file of a run, or its several files, each with its own reading options. */
const runSourceSchema = z.union([
  fileRefSchema,
  z
    .array(z.strictObject({ file: fileRefSchema, options: readOptionsSchema }))
    .min(2)
    .max(importLimits.filesInRun),
]);
export type RunSource = z.output<typeof runSourceSchema>;

export const importCommands = {
  'import.open': command(z.strictObject({ file: runSourceSchema })).returns<OpenedFile>(),
  'import.preview': command(
    z.strictObject({ file: runSourceSchema, options: readOptionsSchema }),
  ).returns<FileReading>(),
  /** Makes the file a run of a test, or of a new one, and remembers the mapping. A failure leaves nothing behind. */
  'import.addRun': command(
    z.strictObject({
      file: runSourceSchema,
      mapping: mappingSchema,
      run: runSettingsSchema,
      newGauges: gaugesSchema.optional(),
      to: destinationSchema,
    }),
  ).returns<{ testId: string; runId: string }>(),
};
