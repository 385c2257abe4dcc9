import { greatest } from 'd3-array';
import { type Calculated, calculatedNamed, expandedFormula } from '#app/campaign/calculated.ts';
import { type Run, transducerKinds, type TransducerRole } from '#app/campaign/run.ts';
import { type Test, USUAL_MODULUS } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Calibration, TransducerCalibration } from '#app/gauges/calibration-settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { substituted, type Term } from '#app/signals/formula.ts';
import { type Processing, selectionOf } from '#app/signals/processing.ts';
import type { Period } from '#app/signals/time-base.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { channelNameOf } from './channel-name.ts';

type Conversion =
  | { kind: 'strain'; modulus: number; calibration?: Calibration }
  | { kind: (typeof transducerKinds)[TransducerRole]; calibration?: TransducerCalibration }
  /** In the channel's own unit. */
  | { kind: 'reading'; calibration?: undefined };

/** A calculated channel as one run has it. The inputs of its term are places in `inputs`. */
export interface Calculation extends Calculated {
  term: Term<number>;
  /** Channels of the recording, each with the raw reading that stands for zero. */
  inputs: { index: number; zero?: number | undefined }[];
}

/** All that it takes to read one channel of a run in SI. It is plain data, to send to a worker and to key a cache. */
export interface ChannelPlan {
  /** What a message calls it. */
  label: string;
  recordingId: string;
  /** Of a calculated channel, it is the input whose times it has. */
  index: number;
  calculation?: Calculation | undefined;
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

const zeroOf = ({ zeros }: Run, name: string): number | undefined =>
  zeros?.find(({ channel }) => channel === name)?.reading;

function calculationOf(test: Test, run: Run, info: RecordingInfo, calculated: Calculated): Calculation {
  const label = `Calculated channel "${calculated.name}"`;
  const isRecorded = (name: string): boolean => info.channels.some((channel) => channel.name === name);
  if (isRecorded(calculated.name))
    throw new UserError(`${label}: ${info.source.name} has a channel of that name. Rename one`, 'ambiguous');
  const named = [...info.channels, ...test.gauges, ...test.calculated!];
  function refuseName(written: string): void {
    if (!named.some(({ name }) => name === written)) return;
    const asNumber = written + (written.includes('.') ? '0' : '.0');
    throw new UserError(
      `${label}: ${written} is also the name of a channel. Write [${written}] for the channel, or ${asNumber} for the number`,
      'ambiguous',
    );
  }
  const indices: number[] = [];
  const term = substituted(expandedFormula(test.calculated!, calculated, refuseName), (name) => {
    // The name of a gauge stands for its channel in this run.
    const gauge = isRecorded(name) ? undefined : test.gauges.find((each) => each.name === name);
    const index = channelIndex(info, (gauge && channelNameOf(run, gauge)) ?? name, label);
    return { input: indices.includes(index) ? indices.indexOf(index) : indices.push(index) - 1 };
  });
  const inputs = indices.map((index) => ({ index, zero: zeroOf(run, info.channels[index]!.name) }));
  return { ...calculated, term, inputs };
}

function planOf(
  test: Test,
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
  const calculated = calculatedNamed(test, channel);
  const calculation = calculated && calculationOf(test, run, info, calculated);
  const index = calculation
    ? greatest(calculation.inputs, (input) => info.channels[input.index]!.sampleRate ?? 0)!.index
    : channelIndex(info, channel, label);
  const { length, unit: ownUnit } = { ...info.channels[index]!, ...calculated };
  const { recordingId, sampleRate } = run;
  return {
    label,
    recordingId,
    index,
    calculation,
    length,
    unit: unit || ownUnit,
    zero: zeroOf(run, channel),
    sampleRate,
  };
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
    ...planOf(test, run, info, label, { channel, unit }),
    conversion: { kind: 'strain', modulus: modulusOf(test), calibration: gauge.calibration },
    processing: run.processing,
  };
}

/**
 * Any other channel keeps in step with the gauges, but its level is real: it is neither zeroed nor cleared of drift.
 * One that is sampled too slowly to hold the filter's cut-off, as a speed often is, needs no filter.
 */
function besideGauges({ processing, sampleRate }: Run, { channels }: RecordingInfo, index: number): Processing {
  const { lowPass, spikes } = processing;
  const isSlow = lowPass && 2 * lowPass.cutoff >= (sampleRate ?? channels[index]!.sampleRate ?? Infinity);
  return { ...selectionOf(processing), lowPass: isSlow ? undefined : lowPass, spikes };
}

export function transducerPlan(test: Test, run: Run, role: TransducerRole, info: RecordingInfo): ChannelPlan {
  const transducer = run[role];
  if (!transducer) throw new UserError(`This kind of run needs its ${role} channel. Say which channel that is`);
  const plan = planOf(test, run, info, `The ${role} channel`, transducer);
  const conversion = { kind: transducerKinds[role], calibration: transducer.calibration };
  return { ...plan, conversion, processing: besideGauges(run, info, plan.index) };
}

/** A recorded or calculated channel in its own unit. */
export function readingPlan(test: Test, run: Run, channel: string, info: RecordingInfo): ChannelPlan {
  const plan = planOf(test, run, info, `Channel "${channel}"`, { channel });
  return { ...plan, conversion: { kind: 'reading' }, processing: besideGauges(run, info, plan.index) };
}
