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
  /** The true names and units, when the file's titles are numbered: the first is that of the column `CH1 …`. */
  channels: z.array(z.strictObject({ name: z.string(), unit: z.string() })).optional(),
});
export type Recorded = z.output<typeof recordedSchema>;

type Title = NonNullable<Recorded['channels']>[number];

/** `CH2 +45`: plain text that people can still read, and that is told by its number alone. */
export function numberedTitle({ name, unit }: Title, index: number): Title {
  const plain = (text: string): string => text.replace(/[^\p{L}\p{N}+\-.%°]+/gu, ' ').trim();
  return { name: `CH${index + 1} ${plain(name)}`.trim(), unit: plain(unit) };
}

/** Undefined for a title that is not one of the numbered ones. */
export function trueTitle({ channels }: Recorded, title: string): Title | undefined {
  return channels?.[Number(/^CH(\d+)/.exec(title)?.[1]) - 1];
}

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
