import { z } from 'zod';
import { markKinds, type RecordingInfo } from './recording.ts';

export const markSchema = z.strictObject({
  kind: z.enum(markKinds),
  time: z.number(),
  duration: z.number().optional(),
  text: z.string(),
});

/** What a recording knows beside its samples, and a CSV file of them cannot hold. */
export const recordedSchema = z.strictObject({
  marks: z.array(markSchema).optional(),
  warnings: z.array(z.string()).optional(),
  generated: z.boolean().optional(),
  /** In Hz. Given when the recording keeps only the peaks and valleys of its cycles. */
  peaksSampledAt: z.number().positive().optional(),
});
export type Recorded = z.output<typeof recordedSchema>;

/** Undefined when the samples say it all. */
export function recordedOf({ marks, warnings, source, keeps, channels }: RecordingInfo): Recorded | undefined {
  const rate = channels.find(({ sampleRate }) => sampleRate)?.sampleRate;
  const recorded: Recorded = {
    ...(marks.length > 0 && { marks }),
    ...(warnings.length > 0 && { warnings }),
    ...(source.kind === 'generated' && { generated: true }),
    ...(keeps === 'peaks' && rate && { peaksSampledAt: rate }),
  };
  return Object.keys(recorded).length > 0 ? recorded : undefined;
}
