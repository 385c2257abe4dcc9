import { z } from 'zod';
import { gaugePlan, transducerPlan, type ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { PlottableRecording } from '#app/recordings/pyramid.ts';
import type { Recording, RecordingInfo } from '#app/recordings/recording.ts';
import { processSignal, type Corrections, type ProcessedSignal } from '#app/signals/process-signal.ts';
import type { TraceSource } from '#app/signals/trace.ts';
import { transducerRoles, type Run } from './run.ts';
import type { Test } from './test.ts';

/** One of a run's signals in SI: a gauge's stress without its baseline, or a transducer's measure. */
export const runSignalSchema = z.union([
  z.strictObject({ gauge: z.string() }),
  z.strictObject({ role: z.enum(transducerRoles) }),
]);
export type RunSignal = z.output<typeof runSignalSchema>;

export function signalPlan(test: Test, run: Run, signal: RunSignal, info: RecordingInfo): ChannelPlan {
  if ('role' in signal) return transducerPlan(run, signal.role, info);
  const gauge = test.gauges.find(({ name }) => name === signal.gauge);
  if (!gauge) throw new UserError(`The test has no gauge ${signal.gauge}.`, 'not-found');
  return gaugePlan(test, run, gauge, info);
}

/** What the analysis reads for this plan. With `known` corrections, opening it reads next to nothing. */
export function openSignal(recording: Recording, plan: ChannelPlan, known?: Corrections): ProcessedSignal {
  const { samples, timeBase } = openChannel(recording, { ...plan, processing: {} });
  return processSignal(samples, timeBase, plan.processing, known);
}

/** A channel's raw readings. A `sampleRate` takes the place of its own time base. */
export function storedSource(recording: PlottableRecording, index: number, sampleRate?: number): TraceSource {
  const values = recording.pyramid(index);
  if (sampleRate) return { values, sampleRate };
  return { values, sampleRate: recording.info.channels[index]!.sampleRate, times: recording.timePyramid(index) };
}
