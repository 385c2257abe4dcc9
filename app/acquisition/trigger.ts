import { z } from 'zod';
import { nonNegative, quantity } from '#app/units/quantity.ts';
import { HISTORY_SECONDS } from './history.ts';

export const triggerSchema = z.strictObject({
  channel: z.string().min(1, 'choose a channel'),
  /** In the channel's own unit, from its zero: as the live value reads. */
  level: quantity('number'),
  edge: z.enum(['rising', 'falling']).default('rising'),
  preTrigger: nonNegative('time')
    .refine((seconds) => seconds <= HISTORY_SECONDS, `must be at most ${HISTORY_SECONDS} s`)
    .default(1),
});
export type Trigger = z.output<typeof triggerSchema>;

/** Finds where a signal crosses a level. One that starts beyond the level must come back first. */
export function crossingFinder(level: number, edge: Trigger['edge']): (values: Float64Array) => number {
  const sign = edge === 'rising' ? 1 : -1;
  let armed = false;
  return (values) =>
    values.findIndex((value) => {
      armed ||= sign * value < sign * level;
      return armed && sign * value >= sign * level;
    });
}
