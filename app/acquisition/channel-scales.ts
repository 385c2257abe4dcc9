import { calibrateFromZero } from '#app/campaign/channels/open-channel.ts';
import { transducerKinds, transducerRoles, type TransducerRole } from '#app/campaign/run.ts';
import { messageOf } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { ZeroedChannel } from './live-view.ts';
import type { AcquisitionSetup } from './setup.ts';

/** What a channel measures, and how its raw readings become that: exactly as they will in the analysis of its run. */
export interface ChannelScale {
  kind: Kind;
  /** To SI, from the channel's zero and without a baseline. NaN while there is a `problem`. */
  convert(reading: number): number;
  problem?: string;
}

export const noScale = (kind: Kind, problem: string): ChannelScale => ({ kind, convert: () => NaN, problem });

function scaleOf(kind: Kind, plan: Parameters<typeof calibrateFromZero>[1]): ChannelScale {
  if (plan.conversion.calibration?.method === 'square-wave') {
    return noScale(kind, `${plan.label} is calibrated by a square wave in the recording, so it has no live value.`);
  }
  try {
    return { kind, convert: calibrateFromZero(samplesOf([]), plan).convert };
  } catch (error) {
    return noScale(kind, messageOf(error));
  }
}

export const channelOfGauge = (gauge: Gauge): string => gauge.channel ?? gauge.name;

export function gaugeScale({ name, unit, calibration }: Gauge, modulus: number, channel: ZeroedChannel): ChannelScale {
  const conversion = { kind: 'strain', modulus, calibration } as const;
  return scaleOf('stress', { label: `Gauge ${name}`, unit: unit || channel.unit, zero: channel.zero, conversion });
}

export function roleOf(setup: AcquisitionSetup, channel: string): TransducerRole | undefined {
  return transducerRoles.find((role) => setup[role]?.channel === channel);
}

export function transducerScale(setup: AcquisitionSetup, role: TransducerRole, channel: ZeroedChannel): ChannelScale {
  const { unit, calibration } = setup[role] ?? {};
  const conversion = { kind: transducerKinds[role], calibration };
  return scaleOf(conversion.kind, {
    label: `Channel "${channel.name}"`,
    unit: unit || channel.unit,
    zero: channel.zero,
    conversion,
  });
}
