import { z } from 'zod';
import { runSignalSchema } from '#app/campaign/run-schema.ts';
import { exportSettingsSchema } from '#app/recordings/export-settings.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { SignalMeasures } from '#app/signals/measure-signal.ts';
import type { Pairs } from '#app/signals/pairs.ts';
import type { Period } from '#app/signals/time-base.ts';
import type { Trace } from '#app/signals/trace.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { command } from './command.ts';
import type { FileRef } from './files.ts';

const viewSchema = z.strictObject({
  /** In seconds. Left out, it is the whole recording. */
  span: z.strictObject({ min: z.number(), max: z.number() }).optional(),
  /** About the plot's width in pixels. */
  columns: z.int().min(1).max(8192).default(1200),
});
const signalRequestSchema = z.strictObject({ testId: z.string(), runId: z.string(), signal: runSignalSchema });
const traceRequestSchema = signalRequestSchema.extend({ ...viewSchema.shape, processed: z.boolean() });
const pairsRequestSchema = signalRequestSchema.extend({ against: runSignalSchema, span: viewSchema.shape.span });

export type PairsRequest = z.output<typeof pairsRequestSchema>;
export type View = z.output<typeof viewSchema>;
export type SignalRequest = z.output<typeof signalRequestSchema>;
export type TraceRequest = z.output<typeof traceRequestSchema>;

export interface Exported {
  file: FileRef;
  warnings: string[];
}

export const recordingsCommands = {
  'recordings.get': command(z.strictObject({ id: z.string() })).returns<RecordingInfo>(),
  /** A channel in its own unit. */
  'recordings.readings': command(
    viewSchema.extend({ id: z.string(), channel: z.int().min(0), sampleRate: z.number().positive().optional() }),
  ).returns<Trace>(),
  /** A signal in SI: the whole recording calibrated, or when `processed`, just what the analysis reads. */
  'recordings.trace': command(traceRequestSchema).returns<Trace>(),
  /** For a signal that the analysis gives no spectrum, such as an accelerometer's. */
  'recordings.measure': command(signalRequestSchema).returns<SignalMeasures>(),
  /** One analysed signal against another. */
  'recordings.pairs': command(pairsRequestSchema).returns<Pairs>(),
  /** The times between a vehicle's stops, by its speed or by a gauge. `shortestStop` is in seconds. */
  'recordings.drives': command(signalRequestSchema.extend({ shortestStop: z.number().min(1) })).returns<Period[]>(),
  'recordings.export': command(exportSettingsSchema.extend({ id: z.string() })).returns<Exported>(),
  /** A run as it was analysed. Without `signals`, it is all its gauges and transducers. */
  'recordings.exportRun': command(
    signalRequestSchema.omit({ signal: true }).extend({
      format: exportSettingsSchema.shape.format,
      signals: z.array(runSignalSchema).min(1).optional(),
      units: z.enum(unitSystems),
    }),
  ).returns<Exported>(),
};
