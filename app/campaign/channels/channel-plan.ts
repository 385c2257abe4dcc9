import { type Run, transducerKinds, type TransducerRole } from '#app/campaign/run.ts';
import { type Test, USUAL_MODULUS } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Calibration, TransducerCalibration } from '#app/gauges/calibration-settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { Processing } from '#app/signals/processing.ts';
import type { Period } from '#app/signals/time-base.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { channelNameOf } from './channel-name.ts';

type Conversion =
  | { kind: 'strain'; modulus: number; calibration?: Calibration }
  | { kind: (typeof transducerKinds)[TransducerRole]; calibration?: TransducerCalibration };

/** All that it takes to read one channel of a run in SI. It is plain data, to send to a worker and to key a cache. */
export interface ChannelPlan {
  /** What a message calls it. */
  label: string;
  recordingId: string;
  index: number;
  /** Changes while a live recording grows. */
  length: number;
  unit: string;
  conversion: Conversion;
  /** The raw reading that stands for zero. */
  zero?: number;
  /** Takes the place of the recording's time base. */
  sampleRate?: number;
  processing: Processing;
  /** Samples that are no readings. Those of a dead gauge read as missing, and spikes are bridged. */
  unsound?: Record<'dead' | 'spikes', Period[]>;
  /** In which a transducer's calibration is described. Left out, SI. */
  units?: UnitSystem;
}

const MOST_LISTED = 30;

function channelIndex({ channels, source }: RecordingInfo, name: string, label: string): number {
  const indices = channels.flatMap((channel, index) => (channel.name === name ? [index] : []));
  if (indices.length === 1) return indices[0]!;
  if (indices.length > 1) {
    throw new UserError(`${label}: ${source.name} has several channels "${name}". Rename them there`, 'ambiguous');
  }
  const choice = listedInQuotes(
    channels.map((channel) => channel.name),
    MOST_LISTED,
  );
  throw new UserError(`${label}: ${source.name} has no channel "${name}". Choose one of ${choice}`, 'not-found');
}

function planOf(
  run: Run,
  info: RecordingInfo,
  label: string,
  { channel, unit }: { channel: string; unit?: string },
): Omit<ChannelPlan, 'conversion' | 'processing'> {
  const { lowPass, spikes, drift } = run.processing;
  if (info.keeps === 'peaks' && (run.kind !== 'dynamic' || (run.sampleRate ?? lowPass ?? spikes ?? drift))) {
    throw new UserError(
      'The recording keeps only peaks. Make it a road or rig run, with no sample rate, filter, or removal of spikes or drift',
    );
  }
  const index = channelIndex(info, channel, label);
  const stored = info.channels[index]!;
  const zero = run.zeros?.find((candidate) => candidate.channel === channel)?.reading;
  const { recordingId, sampleRate } = run;
  return { label, recordingId, index, length: stored.length, unit: unit || stored.unit, zero, sampleRate };
}

export function modulusOf(test: Pick<Test, 'spring' | 'material' | 'modulus'>): number {
  const { spring, material } = test;
  const modulus = spring
    ? (packOf(spring)?.modulus ?? material?.modulus?.value ?? test.modulus)
    : (test.modulus ?? USUAL_MODULUS);
  if (modulus) return modulus;
  throw new UserError('Stress needs a modulus, and this spring has no leaves. Give the spring a material with one');
}

/** Throws a UserError when the run has no channel for the gauge. */
export function gaugePlan(test: Test, run: Run, gauge: Gauge, info: RecordingInfo): ChannelPlan {
  const label = `Gauge ${gauge.name}`;
  const channel = channelNameOf(run, gauge);
  if (channel === null) throw new UserError(`${label} was not recorded in this run`, 'not-found');
  const unit = run.gaugeChannels.find((candidate) => candidate.gauge === gauge.name)?.unit || gauge.unit;
  return {
    ...planOf(run, info, label, { channel, unit }),
    conversion: { kind: 'strain', modulus: modulusOf(test), calibration: gauge.calibration },
    processing: run.processing,
  };
}

/** A transducer keeps in step with the gauges, but its level is real: it is neither zeroed nor cleared of drift. */
export function transducerPlan(run: Run, role: TransducerRole, info: RecordingInfo): ChannelPlan {
  const transducer = run[role];
  if (!transducer) throw new UserError(`This kind of run needs its ${role} channel. Say which channel that is`);
  const { window, lowPass, spikes } = run.processing;
  return {
    ...planOf(run, info, `The ${role} channel`, transducer),
    conversion: { kind: transducerKinds[role], calibration: transducer.calibration },
    processing: { window, lowPass, spikes },
  };
}
