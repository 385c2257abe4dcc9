import { z } from 'zod';
import { label } from '#app/text/fields.ts';
import { positive } from '#app/units/quantity.ts';
import { lineSettingsSchema } from './driver.ts';
import { driverNamed, drivers } from './drivers.ts';

/** An instrument profile: everything needed to connect it again. */
export const instrumentSchema = z
  .strictObject({
    id: z.string().min(1).max(100),
    name: z.string().trim().min(1, 'a name is needed').max(100),
    port: z.string().trim().min(1, 'choose a port or type its path').max(500),
    line: lineSettingsSchema,
    driver: z.enum(drivers.map(({ name }) => name)),
    settings: z.record(z.string(), z.unknown()).default({}),
    /** In channel order, in place of the driver's names. An empty one keeps the driver's. */
    channelNames: z.array(label).max(256).default([]),
    /** Seconds without a reading before the instrument counts as lost. */
    silence: positive('time')
      .refine((seconds) => seconds >= 0.5, 'must be at least half a second')
      .default(3),
  })
  .superRefine((instrument, context) => {
    const driver = driverNamed(instrument.driver);
    for (const issue of driver.settings.safeParse(instrument.settings).error?.issues ?? []) {
      context.addIssue({ code: 'custom', path: ['settings', ...issue.path], message: issue.message });
    }
    if (driver.binary && instrument.line.flowControl === 'xon-xoff') {
      const message = 'XON/XOFF would remove bytes from this instrument’s values';
      context.addIssue({ code: 'custom', path: ['line', 'flowControl'], message });
    }
  });
export type Instrument = z.output<typeof instrumentSchema>;

/** Whether two profiles differ in any of these. A setting that is left out is the same as its default. */
export function differ(first: Instrument, second: Instrument, keys: readonly (keyof Instrument)[]): boolean {
  const [a, b] = [first, second].map((each) => ({
    ...each,
    settings: driverNamed(each.driver).settings.parse(each.settings),
  }));
  return keys.some((key) => JSON.stringify(a![key]) !== JSON.stringify(b![key]));
}
