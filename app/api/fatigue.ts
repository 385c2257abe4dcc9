import { z } from 'zod';
import { exportSettingsSchema } from '#app/recordings/export-settings.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { command } from './command.ts';
import type { FileRef } from './files.ts';

/** The table of a programme's blocks, which is always CSV; one pass of it as a wave; and the peak-valley drive. */
export const rigFiles = ['blocks', 'programme', 'drive'] as const;
export type RigFile = (typeof rigFiles)[number];

export const fatigueCommands = {
  'fatigue.export': command(
    z.strictObject({
      testId: z.string(),
      content: z.enum(rigFiles),
      format: exportSettingsSchema.shape.format,
      units: z.enum(unitSystems),
    }),
  ).returns<{ file: FileRef; warnings: string[] }>(),
};
