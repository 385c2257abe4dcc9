import { z } from 'zod';
import { runKinds, transducerRoles } from '#app/campaign/run.ts';
import { readOptionsSchema } from './read-options-schema.ts';
import type { ReadOptions } from './read-options.ts';

/** What a channel is in a run: `gauge 104`, a transducer such as `load`, or `unused`. */
const useSchema = z.union([z.templateLiteral(['gauge ', z.string()]), z.enum([...transducerRoles, 'unused'])]);

/** What the user has said about files of one layout. Whatever is left out is detected or matched by name. */
export const mappingSchema = z.strictObject({
  /** Stands for the layout: files with the same format, channels and units share it. */
  id: z.string().min(1),
  options: readOptionsSchema,
  kind: z.enum(runKinds).optional(),
  /** For the gauges whose unit is not known, or which neither the file nor the test gives. */
  gaugeUnit: z.string().optional(),
  channels: z.array(z.strictObject({ name: z.string(), use: useSchema.optional(), unit: z.string().optional() })),
});

export type Mapping = z.output<typeof mappingSchema>;
export type ChannelUse = z.output<typeof useSchema>;

export function saysAnything({ options, kind, gaugeUnit, channels }: Mapping): boolean {
  return Object.keys(options).length > 0 || channels.length > 0 || (kind ?? gaugeUnit) !== undefined;
}

/** Sets a reading option, or with `undefined` leaves it to be detected. */
export function withOption(mapping: Mapping, option: keyof ReadOptions, value: unknown): Mapping {
  const given = Object.entries({ ...mapping.options, [option]: value }).filter(([, set]) => set !== undefined);
  return { ...mapping, options: Object.fromEntries(given) };
}

/** Records a choice for one channel. A gauge or a role that another channel had is taken from that one. */
export function withChoice(mapping: Mapping, choice: Mapping['channels'][number]): Mapping {
  const own = mapping.channels.find(({ name }) => name === choice.name);
  const isTaken = (use: ChannelUse | undefined): boolean => use !== undefined && use !== 'unused' && use === choice.use;
  const others = mapping.channels
    .filter((other) => other !== own)
    .map((other) => (isTaken(other.use) ? { ...other, use: undefined } : other));
  return { ...mapping, channels: [...others, { ...own, ...choice }] };
}
