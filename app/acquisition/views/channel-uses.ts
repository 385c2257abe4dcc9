import { modulusOf } from '#app/analysis/channels/channel-plan.ts';
import type { TransducerRole } from '#app/analysis/run.ts';
import type { Test } from '#app/analysis/test.ts';
import { messageOf } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { BenchSetup } from '../bench-setup.ts';
import { channelOfGauge, gaugeScale, noScale, roleOf, transducerScale, type ChannelScale } from '../channel-scales.ts';
import type { ZeroedChannel } from '../live-view.ts';

export const roleNames: Record<TransducerRole, string> = {
  load: 'Load',
  displacement: 'Deflection',
  acceleration: 'Acceleration',
  pressure: 'Pressure',
};

/** What a channel is to the test on the bench. One that is nothing to it has no scale, and is recorded all the same. */
export interface ChannelUse {
  gauge?: Gauge;
  role?: TransducerRole;
  scale?: ChannelScale;
}

function useOf(channel: ZeroedChannel, test: Test | undefined, setup: BenchSetup): ChannelUse {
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
  setup: BenchSetup,
): (Each & ChannelUse)[] {
  return channels.map((channel) => ({ ...channel, ...useOf(channel, test, setup) }));
}
