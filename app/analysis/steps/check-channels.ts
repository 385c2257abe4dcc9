import { onClockOf } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { indicesOf } from '#app/campaign/channels/plan-sources.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { Channel } from '#app/gauges/health/channel.ts';
import { type CheckedRun, checkHealth, type Health } from '#app/gauges/health/check-health.ts';
import { lineAt } from '#app/signals/process-signal.ts';
import { timeAt } from '#app/signals/time-base.ts';
import { inherited, inputPlan } from './check-inputs.ts';
import { statisticsOf } from './measure-channel.ts';
import type { StepContext } from './step.ts';

export interface CheckedChannel extends Pick<Channel, 'name' | 'place'> {
  plan: ChannelPlan;
}

interface CheckInput {
  channels: CheckedChannel[];
  motion: CheckedRun['motion'];
}

function kinOf({ plan }: CheckedChannel, channels: readonly CheckedChannel[]): string[] {
  const isKin = (other: ChannelPlan): boolean =>
    Boolean(plan.calculation ?? other.calculation) && indicesOf(other).some((index) => indicesOf(plan).includes(index));
  return channels.filter((other) => isKin(other.plan)).map(({ name }) => name);
}

function checkTogether({ channels, motion }: CheckInput, context: StepContext): (Health | null)[] {
  const opened = channels.flatMap((given) => {
    const { value: open } = attempt(() => openChannel(context.recording(given.plan.recordingId), given.plan));
    return open && open.samples.length > 0 ? { given, open } : [];
  });
  const [lead] = opened;
  const checked = opened.flatMap(({ given, open }) => {
    const { value: samples } = attempt(() => onClockOf(lead!.open, { ...open, samples: open.unprocessed }));
    const { line } = open.corrections;
    const removedAt = (index: number): number => (line ? lineAt(line, timeAt(lead!.open.times, index)) : 0);
    const { name, place } = given;
    return samples ? { given, channel: { name, place, samples, removedAt, kin: kinOf(given, channels) } } : [];
  });
  if (!lead) return channels.map(() => null);
  const keepsPeaks = context.recording(lead.given.plan.recordingId).info.keeps === 'peaks';
  const healths = checkHealth(
    checked.map(({ channel }) => channel),
    { motion, keepsPeaks, times: lead.open.times, onProgress: context.progress },
  );
  return channels.map((channel) => healths[checked.findIndex(({ given }) => given === channel)] ?? null);
}

/**
 * The health of channels of one run, on the clock of the first. It is null for one that cannot be opened, which is
 * reported where it is measured. A calculated channel also has the faults of its inputs.
 */
export function checkChannels(input: CheckInput, context: StepContext): (Health | null)[] {
  const { channels } = input;
  const healths = checkTogether(input, context);
  const recorded = channels.filter(({ plan }) => !plan.calculation);
  if (recorded.length === channels.length) return healths;
  const recording = context.recording(channels[0]!.plan.recordingId);
  const nameOf = (index: number): string => recording.info.channels[index]!.name;
  const placeOf = (index: number): number => recorded.findIndex(({ plan }) => plan.index === index);
  for (const { plan: calculated, place } of channels)
    for (const index of indicesOf(calculated)) {
      const plan = placeOf(index) < 0 && inputPlan(calculated, index, recording.info);
      if (plan)
        recorded.push({ name: nameOf(index), place: place ?? (plan.conversion.kind === 'strain' ? {} : null), plan });
    }
  const ofRecorded = checkTogether({ ...input, channels: recorded }, context);
  return healths.map((health, at) => {
    const { plan } = channels[at]!;
    if (!health || !plan.calculation) return health;
    const found = indicesOf(plan).flatMap(
      (index) => ofRecorded[placeOf(index)]?.faults.map((fault) => ({ fault, index })) ?? [],
    );
    const extremes = found.length > 0 && statisticsOf(openChannel(recording, plan).unprocessed);
    const faults = extremes ? found.flatMap(({ fault, index }) => inherited(fault, nameOf(index), extremes)) : [];
    return { ...health, faults: [...faults, ...health.faults] };
  });
}
