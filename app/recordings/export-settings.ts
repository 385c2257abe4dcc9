import { z } from 'zod';
import { positive } from '#app/units/quantity.ts';

export const exportFormats = {
  csv: { label: 'CSV', extension: '.csv' },
  rpc3: { label: 'RPC III', extension: '.rsp' },
} as const;
export type ExportFormat = keyof typeof exportFormats;

export const exportSettingsSchema = z.strictObject({
  format: z.enum(['csv', 'rpc3']),
  /** By name, in the order wanted. Left out, it is all of them. */
  channels: z.array(z.string()).min(1).optional(),
  /** Takes the place of the recording's own time base. */
  sampleRate: positive('frequency').optional(),
});

export type ExportSettings = z.output<typeof exportSettingsSchema>;

/** The table of a programme's blocks, which is always CSV; one pass of it as a wave; and the peak-valley drive. */
export const rigFiles = ['blocks', 'programme', 'drive'] as const;
export type RigFile = (typeof rigFiles)[number];
