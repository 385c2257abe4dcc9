import { z } from 'zod';
import { capturePlanSchema } from '#app/acquisition/capture-plan.ts';
import type { Forecast } from '#app/acquisition/endurance/forecast.ts';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { HISTORY_SECONDS } from '#app/acquisition/history.ts';
import { instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import type { CaptureOutcome, CountSoFar, LiveView, PortInfo, Resumable } from '#app/acquisition/live-view.ts';
import type { MonitorLine } from '#app/acquisition/raw-monitor.ts';
import { rigMotionSchema } from '#app/acquisition/simulated-rig.ts';
import { staticStepsSchema, stepRequestSchema, type StaticSteps } from '#app/acquisition/static-steps.ts';
import type { Run } from '#app/campaign/run.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { command } from './command.ts';

const byId = z.strictObject({ id: z.string() });
const monitorForm = z.enum(['text', 'hex']);

export const instrumentCommands = {
  'acquisition.ports': command(z.void()).returns<PortInfo[]>(),
  'acquisition.instruments': command(z.void()).returns<Instrument[]>(),
  /** A connected instrument takes the new settings at once. */
  'acquisition.saveInstrument': command(instrumentSchema).returns(),
  'acquisition.removeInstrument': command(byId).returns(),
  'acquisition.restoreInstrument': command(byId).returns(),
  'acquisition.connect': command(byId).returns(),
  'acquisition.disconnect': command(byId).returns(),
  /** Connects the simulated rig, with the spring and gauges of the chosen test. */
  'acquisition.simulate': command(z.void()).returns(),
  'acquisition.moveRig': command(rigMotionSchema).returns(),
  'acquisition.monitor': command(byId.extend({ form: monitorForm })).returns<MonitorLine[]>(),
  'acquisition.send': command(byId.extend({ form: monitorForm, text: z.string().max(2000) })).returns(),
};

export const sessionCommands = {
  /** Everything that the screen shows, with the last `seconds` of the channels in `traces`. */
  'acquisition.live': command(
    z.strictObject({
      traces: z.array(z.string()).max(32).default([]),
      seconds: z.number().positive().max(HISTORY_SECONDS).default(10),
    }),
  ).returns<LiveView>(),
  /** Zeroes one channel or all. Gives the names of those that had no valid reading, and so were left as they were. */
  'acquisition.zero': command(z.strictObject({ channel: z.string().optional() })).returns<string[]>(),
  /** The raw mean of every channel over the next second: NaN for one without a valid reading. */
  'acquisition.means': command(z.void()).returns<{ channel: string; reading: number }[]>(),
  'acquisition.clearZeros': command(z.void()).returns(),
};

export const captureCommands = {
  /** Starts a recording, or arms its trigger. It is a run of the chosen test from its first moment. */
  'acquisition.record': command(capturePlanSchema).returns(),
  'acquisition.note': command(z.strictObject({ text: requiredLabel })).returns(),
  'acquisition.stop': command(z.void()).returns<CaptureOutcome | undefined>(),
  /** Whether the disk will last for an endurance test that starts now, with `cycles` already run. */
  'acquisition.forecast': command(
    z.strictObject({
      plan: endurancePlanSchema,
      duration: capturePlanSchema.shape.duration,
      cycles: z.int().min(0).default(0),
    }),
  ).returns<Forecast | undefined>(),
  /** The count that 'acquisition.record' would go on from. It needs no instrument. */
  'acquisition.countSoFar': command(capturePlanSchema).returns<CountSoFar>(),
  'acquisition.resumable': command(z.void()).returns<Resumable[]>(),
  /** Those made on the command line or with no test chosen, and those whose run was deleted. */
  'acquisition.looseRecordings': command(z.void()).returns<RecordingInfo[]>(),
  'acquisition.addToTest': command(z.strictObject({ recordingId: z.string(), testId: z.string() })).returns<Run>(),
};

export const stepCommands = {
  'acquisition.steps': command(z.void()).returns<StaticSteps | undefined>(),
  'acquisition.readStep': command(stepRequestSchema).returns(),
  'acquisition.removeSteps': command(z.strictObject({ start: z.int().min(0), count: z.int().min(1) })).returns(),
  /** Undoes a removal, and keeps the steps that were read since. */
  'acquisition.restoreSteps': command(z.strictObject({ start: z.int().min(0), removed: staticStepsSchema })).returns(),
  'acquisition.finishSteps': command(z.strictObject({ name: requiredLabel })).returns<{ testId: string; run: Run }>(),
};

export const acquisitionCommands = { ...instrumentCommands, ...sessionCommands, ...captureCommands, ...stepCommands };

export interface AcquisitionEvents {
  /** A recording has ended: by hand, at its set time or through a failure. */
  'acquisition.ended': CaptureOutcome;
  /** The acquisition process died. The message says what became of the instruments and the recording. */
  'acquisition.restarted': { message: string };
}
