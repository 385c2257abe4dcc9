import { transducerKinds, transducerRoles, type TransducerRole } from '#app/analysis/run.ts';
import { messageOf } from '#app/errors/user-error.ts';
import { calibrateGauge, calibrateTransducer, type CalibratedChannel } from '#app/gauges/calibration.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { BenchSetup } from './bench-setup.ts';
import type { ZeroedChannel } from './live-view.ts';

/** What a channel measures, and how its raw readings become that. */
export interface ChannelScale {
  kind: Kind;
  /** To SI, from the channel's zero and without a baseline. NaN while there is a `problem`. */
  convert(reading: number): number;
  problem?: string;
}

const NO_SAMPLES = samplesOf([]);
const NEEDS_WAVE = 'is calibrated by a square wave at the start of a recording, so it has no live value.';

function scaleOf(kind: Kind, { zero = 0 }: ZeroedChannel, calibrate: () => CalibratedChannel): ChannelScale {
  try {
    const { convert } = calibrate();
    return { kind, convert: (reading) => convert(reading - zero) };
  } catch (error) {
    return { kind, convert: () => NaN, problem: messageOf(error) };
  }
}

export const channelOfGauge = (gauge: Gauge): string => gauge.channel ?? gauge.name;

export function gaugeScale(gauge: Gauge, modulus: number, channel: ZeroedChannel): ChannelScale {
  const raw = { label: `Gauge ${gauge.name}`, unit: gauge.unit ?? channel.unit, samples: NO_SAMPLES };
  if (gauge.calibration?.method === 'square-wave')
    return { kind: 'stress', convert: () => NaN, problem: `${raw.label} ${NEEDS_WAVE}` };
  return scaleOf('stress', channel, () => calibrateGauge(raw, modulus, gauge.calibration));
}

export function roleOf(setup: BenchSetup, channel: string): TransducerRole | undefined {
  return transducerRoles.find((role) => setup[role]?.channel === channel);
}

export function transducerScale(setup: BenchSetup, role: TransducerRole, channel: ZeroedChannel): ChannelScale {
  const { unit = channel.unit, calibration } = setup[role] ?? {};
  const [kind, raw] = [transducerKinds[role], { label: `Channel "${channel.name}"`, unit, samples: NO_SAMPLES }];
  if (calibration?.method === 'square-wave') return { kind, convert: () => NaN, problem: `${raw.label} ${NEEDS_WAVE}` };
  return scaleOf(kind, channel, () => calibrateTransducer(raw, kind, calibration));
}
