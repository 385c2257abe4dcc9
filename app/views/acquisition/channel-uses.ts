import {
  channelOfGauge,
  gaugeScale,
  noScale,
  roleOf,
  transducerScale,
  type ChannelScale,
} from '#app/acquisition/channel-scales.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import type { TransducerRole } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { messageOf } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';

export const roleNames: Record<TransducerRole, string> = {
  load: 'Load',
  displacement: 'Deflection',
  acceleration: 'Acceleration',
  pressure: 'Pressure',
  speed: 'Speed',
};

/** What a channel is to the current test. One that is nothing to it has no scale, and is recorded all the same. */
export interface ChannelUse {
  gauge?: Gauge;
  role?: TransducerRole;
  scale?: ChannelScale;
}

function useOf(channel: ZeroedChannel, test: Test | undefined, setup: AcquisitionSetup): ChannelUse {
  const role = roleOf(setup, channel.name);
  if (role) return { role, scale: transducerScale(setup, role, channel) };
  const gauge = test?.gauges.find((candidate) => channelOfGauge(candidate) === channel.name);
  if (!test || !gauge) return {};
  try {
    return { gauge, scale: gaugeScale(gauge, modulusOf(test), channel) };
  } catch (error) {
    return { gauge, scale: noScale('stress', messageOf(error)) };
  }
}

export function withUses<Each extends ZeroedChannel>(
  channels: readonly Each[],
  test: Test | undefined,
  setup: AcquisitionSetup,
): (Each & ChannelUse)[] {
  return channels.map((channel) => ({ ...channel, ...useOf(channel, test, setup) }));
}
