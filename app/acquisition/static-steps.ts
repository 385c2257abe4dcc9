import { z } from 'zod';
import { typedChannels } from '#app/campaign/run.ts';
import { UserError } from '#app/errors/user-error.ts';
import { positive, quantity } from '#app/units/quantity.ts';
import type { ZeroedChannel } from './live-view.ts';
import { acquisitionSetupSchema, type AcquisitionSetup } from './setup.ts';

const MOST_STEPS = 2000;
const LONGEST_AVERAGE = 20;

/** A static test under way. It is saved at every step, and becomes a run when it is finished. */
export const staticStepsSchema = z.strictObject({
  setup: acquisitionSetupSchema,
  source: z.strictObject({ kind: z.enum(['instrument', 'generated']), name: z.string() }),
  channels: z.array(z.strictObject({ name: z.string(), unit: z.string(), zero: z.number().optional() })),
  /** One raw average for each channel; null where there was none. */
  steps: z.array(z.array(z.number().nullable())).max(MOST_STEPS, `a static run holds at most ${MOST_STEPS} steps`),
});
export type StaticSteps = z.output<typeof staticStepsSchema>;

export const stepRequestSchema = z.strictObject({
  /** Typed in, where no channel measures them. */
  load: quantity('force').optional(),
  displacement: quantity('length').optional(),
  averageOver: positive('time')
    .refine((seconds) => seconds <= LONGEST_AVERAGE, `must be at most ${LONGEST_AVERAGE} s`)
    .default(1),
});
export type StepRequest = z.output<typeof stepRequestSchema>;

interface StepReading extends Pick<StaticSteps, 'setup' | 'source'> {
  channels: readonly ZeroedChannel[];
  means: readonly number[];
}

export function isMeasured(
  role: 'load' | 'displacement',
  setup: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
): boolean {
  return channels.some(({ name }) => name === setup[role]?.channel);
}

/** One step as a test of its own. What was typed becomes a channel, like those that were measured. */
export function stepOf(reading: StepReading, typed: Pick<StepRequest, 'load' | 'displacement'>): StaticSteps {
  const setup = { ...reading.setup };
  const channels = reading.channels.map(({ name, unit, zero }) => ({ name, unit, zero }));
  const values = reading.means.map((mean) => (Number.isNaN(mean) ? null : mean));
  for (const role of ['load', 'displacement'] as const) {
    const value = typed[role];
    if (isMeasured(role, setup, reading.channels) || value === undefined) continue;
    setup[role] = { channel: typedChannels[role].name };
    channels.push({ ...typedChannels[role], zero: undefined });
    values.push(value);
  }
  if (!isMeasured('load', setup, channels))
    throw new UserError('Enter the load, or choose the channel that measures it.');
  return { setup, source: reading.source, channels, steps: [values] };
}

/** `earlier` with the steps of `added` put in at `start`. Both must be of one test, with the same channels and zeros. */
export function withSteps(earlier: StaticSteps | undefined, added: StaticSteps, start = Infinity): StaticSteps {
  if (!earlier) return added;
  const signature = ({ setup, source, channels }: StaticSteps): string =>
    JSON.stringify([setup.testId, source.kind, channels.map(({ name, unit, zero }) => [name, unit, zero]).sort()]);
  if (signature(earlier) !== signature(added)) {
    throw new UserError(
      'This step would not match the others: the test, the channels or their zeros differ, or the deflection is typed in only some. ' +
        'Put them back as they were, or save the other steps first.',
      'conflict',
    );
  }
  // Instruments may have been connected again in another order.
  const places = earlier.channels.map(({ name }) => added.channels.findIndex((channel) => channel.name === name));
  const steps = added.steps.map((step) => places.map((place) => step[place] ?? null));
  return { ...earlier, steps: earlier.steps.toSpliced(start, 0, ...steps) };
}
