import { z } from 'zod';
import { commandSchema, lineSettingsSchema } from '#app/acquisition/driver.ts';
import { rateDropSchema } from '#app/fatigue/settings.ts';
import { positive, quantity } from '#app/units/quantity.ts';

const channel = z.string().min(1, 'choose a channel');

const limitSchema = z.strictObject({
  channel,
  side: z.enum(['above', 'below']),
  /** In the channel's own unit, from its zero: as the live value reads. */
  value: quantity('number'),
});
export type Limit = z.output<typeof limitSchema>;

/** What is done at a stop to halt the rig. */
const haltSchema = z.strictObject({
  command: commandSchema,
  /** The line that is high while the test runs, and is lowered. */
  line: z.enum(['rts', 'dtr']).optional(),
  /** Left out, it is the port of the instrument that has the cycle channel, or of the first. */
  port: z.string().trim().min(1).max(500).optional(),
  /** For a port that no instrument is on. */
  baud: lineSettingsSchema.shape.baud.default(9600),
});
export type Halt = z.output<typeof haltSchema>;

export const endurancePlanSchema = z
  .strictObject({
    keep: z.enum(['all', 'peaks']).default('all'),
    /** The channel on which cycles are counted: best the deflection. */
    cycleChannel: channel.optional(),
    /** The smallest swing that is a cycle, in that channel's unit. Left out, it is found from the signal. */
    cycleRange: positive('number').optional(),
    loadChannel: channel.optional(),
    stopAfterCycles: positive('cycles').refine(Number.isSafeInteger, 'must be a whole number').optional(),
    stopOnRateDrop: rateDropSchema.optional(),
    limits: z.array(limitSchema).max(64).default([]),
    halt: haltSchema.optional(),
  })
  .superRefine(({ keep, cycleChannel, cycleRange, loadChannel, stopAfterCycles, stopOnRateDrop }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    if (!cycleChannel && (keep === 'peaks' || (cycleRange ?? loadChannel ?? stopAfterCycles ?? stopOnRateDrop))) {
      refuse('cycleChannel', 'name the channel on which cycles are counted');
    }
    if (stopOnRateDrop && !loadChannel) refuse('loadChannel', 'the rate needs the load channel');
    if (stopOnRateDrop && loadChannel && loadChannel === cycleChannel) {
      refuse('cycleChannel', 'the rate is load over deflection, so count on the deflection');
    }
  });
export type EndurancePlan = z.output<typeof endurancePlanSchema>;
