import { z } from 'zod';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { acquisitionSetupSchema } from '#app/acquisition/setup.ts';
import { staticStepsSchema } from '#app/acquisition/static-steps.ts';
import { runKinds } from '#app/campaign/run.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const schema = z.strictObject({
  id: z.string(),
  /** The recording's, to know it by when its manifest is damaged. */
  name: z.string().optional(),
  kind: z.enum(runKinds),
  setup: acquisitionSetupSchema,
  channels: staticStepsSchema.shape.channels,
  endurance: endurancePlanSchema.optional(),
  /** The longest time of an endurance test, in seconds from each start. */
  duration: z.number().positive().optional(),
});

/** How the session stood during a recording, kept so that it can join a test or go on later with its zeros. */
export type Circumstances = Omit<z.output<typeof schema>, 'id'>;

const idOf = (recordingId: string): string => `acquisition-of-${recordingId}`;

export function circumstancesOf(workspace: Workspace, recordingId: string): Circumstances | undefined {
  return workspace.collection('settings', schema).find(idOf(recordingId));
}

export function saveCircumstances(
  workspace: Workspace,
  recordingId: string,
  { name, kind, setup, channels, endurance, duration }: Circumstances,
): void {
  const zeroed = channels.map(({ name, unit, zero }) => ({ name, unit, zero }));
  workspace
    .collection('settings', schema)
    .put({ id: idOf(recordingId), name, kind, setup, channels: zeroed, endurance, duration: endurance && duration });
}

export function forgetCircumstances(workspace: Workspace, recordingId: string): void {
  workspace.statement('DELETE FROM settings WHERE id = ?').run(idOf(recordingId));
}
