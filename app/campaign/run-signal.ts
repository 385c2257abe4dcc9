import type { z } from 'zod';
import { gaugePlan, readingPlan, transducerPlan, type ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { PlottableRecording } from '#app/recordings/pyramid.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { TraceSource } from '#app/signals/trace.ts';
import type { runSignalSchema } from './run-schema.ts';
import type { Run } from './run.ts';
import type { Test } from './test.ts';

export type RunSignal = z.output<typeof runSignalSchema>;

export function signalPlan(test: Test, run: Run, signal: RunSignal, info: RecordingInfo): ChannelPlan {
  if ('role' in signal) return transducerPlan(test, run, signal.role, info);
  if ('channel' in signal) return readingPlan(test, run, signal.channel, info);
  const gauge = test.gauges.find(({ name }) => name === signal.gauge);
  if (!gauge) throw new UserError(`The test has no gauge ${signal.gauge}.`, 'not-found');
  return gaugePlan(test, run, gauge, info);
}

/** A channel's raw readings. A `sampleRate` takes the place of its own time base. */
export function storedSource(recording: PlottableRecording, index: number, sampleRate?: number): TraceSource {
  const values = recording.pyramid(index);
  if (sampleRate) return { values, sampleRate };
  const { channels, keeps } = recording.info;
  return {
    values,
    sampleRate: channels[index]!.sampleRate,
    start: channels[index]!.start,
    times: recording.timePyramid(index),
    keepsPeaks: keeps === 'peaks',
  };
}
