import { z } from 'zod';
import { exportSettingsSchema, rigFiles } from '#app/recordings/export-settings.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { command } from './command.ts';
import type { FileRef } from './files.ts';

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
