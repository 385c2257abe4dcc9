import { z } from 'zod';
import { parseInput } from '#app/errors/parse-input.ts';
import type { Kind } from '#app/units/kinds.ts';
import { positive } from '#app/units/quantity.ts';
import type { Protocol } from './protocol.ts';

export const lineSettingsSchema = z.strictObject({
  baud: z.int().min(50).max(12_000_000),
  dataBits: z.literal([7, 8]).default(8),
  parity: z.enum(['none', 'even', 'odd']).default('none'),
  stopBits: z.literal([1, 2]).default(1),
  flowControl: z.enum(['none', 'xon-xoff', 'rts-cts']).default('none'),
});
export type LineSettings = z.output<typeof lineSettingsSchema>;

export const sampleRateSchema = positive('frequency').refine((rate) => rate <= 1e6, 'must be at most 1 MHz');
export const pollIntervalSchema = positive('time').refine((seconds) => seconds <= 86_400, 'must be at most a day');

/** A command as it is typed: see `typedCommand`. */
export const commandSchema = z
  .string()
  .max(500)
  .regex(/^[ -~]*$/, 'write other characters as \\x1B')
  .default('');

/** How one of a driver's settings appears on a form. */
export type SettingField = { key: string; label: string; help?: string } & (
  | { type: 'text' | 'switch' | 'registers' }
  | { type: 'quantity'; kind: Kind }
  | { type: 'choice'; options: readonly { value: string | number; label: string }[] }
);

export interface Driver {
  name: string;
  label: string;
  /** The factory settings. */
  line: LineSettings;
  /** XON and XOFF occur inside binary values, so software flow control would eat them. */
  binary: boolean;
  /** Every setting has a default. */
  settings: z.ZodType<Record<string, unknown>>;
  fields: readonly SettingField[];
  protocol(settings: unknown): Protocol;
}

interface DriverDefinition<Settings> extends Omit<Driver, 'line' | 'settings' | 'protocol'> {
  line: z.input<typeof lineSettingsSchema>;
  settings: z.ZodType<Settings>;
  protocol(settings: Settings): Protocol;
}

export function defineDriver<Settings extends Record<string, unknown>>(driver: DriverDefinition<Settings>): Driver {
  return {
    ...driver,
    line: lineSettingsSchema.parse(driver.line),
    protocol: (settings) => driver.protocol(parseInput(driver.settings, settings, driver.label)),
  };
}

export function choices(values: readonly number[], unit: string): { value: number; label: string }[] {
  return values.map((value) => ({ value, label: `${value} ${unit}` }));
}

export const statedRateField: SettingField = {
  key: 'sampleRate',
  label: 'Sample rate',
  type: 'quantity',
  kind: 'frequency',
  help: 'As set on the instrument. Left empty, readings are timed as they arrive.',
};
