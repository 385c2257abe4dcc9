import { z } from 'zod';
import { rateDropSchema } from '#app/fatigue/settings.ts';
import { transducerCalibrationSchemas } from '#app/gauges/calibration-settings.ts';
import { MOST_GAUGES } from '#app/gauges/gauge.ts';
import { processingSchema, windowSchema } from '#app/signals/processing-schema.ts';
import { note, requiredLabel } from '#app/text/fields.ts';
import { nonNegative, positive, quantity } from '#app/units/quantity.ts';
import { readingsSchema } from './readings-schema.ts';
import { runKinds, transducerRoles, zeroStates } from './run.ts';

/** Gauges and channels are often named by numbers, such as 104, and a file may give them so. */
export const channelName = z.union([z.string(), z.int().transform(String)]).pipe(requiredLabel);

const channelKeys = {
  channel: channelName,
  /** Left out, it is the unit in the recording. */
  unit: z.string().trim().optional(),
};

const gaugeChannelSchema = z.strictObject({
  ...channelKeys,
  gauge: channelName,
  /** Null: the gauge was not recorded in this run. */
  channel: channelName.nullable(),
});

function onceForEachGauge(rows: readonly { gauge: string }[], context: z.RefinementCtx): void {
  rows.forEach(({ gauge }, index) => {
    if (rows.findIndex((other) => other.gauge === gauge) === index) return;
    context.addIssue({ code: 'custom', path: [index, 'gauge'], message: `gauge ${gauge} is listed twice` });
  });
}

/** The state of the spring in which the gauges read zero, and each gauge's stress in that state. */
const baselineSchema = z
  .strictObject({
    state: z.enum(zeroStates).optional(),
    /** `gauges`: each gauge's own `baseline`. `typed`: `stresses`. `run`: the total stresses of another run. */
    from: z.enum(['gauges', 'none', 'typed', 'run']).default('gauges'),
    stresses: z
      .array(z.strictObject({ gauge: channelName, stress: quantity('stress') }))
      .max(MOST_GAUGES)
      .superRefine(onceForEachGauge)
      .optional(),
    /** By name. A static run gives its stresses at `load`, and any other its means. */
    run: requiredLabel.optional(),
    load: quantity('force').optional(),
  })
  .refine(({ from, run }) => (from === 'run') === (run !== undefined), {
    path: ['run'],
    error: 'a baseline from another run needs both "from": "run" and the name of that run',
  })
  .refine(({ from, stresses }) => from === 'typed' || stresses === undefined, {
    path: ['stresses'],
    error: 'typed stresses need "from": "typed"',
  });

/** One of a run's signals: a gauge's stress without its baseline, a transducer's measure in SI, or a channel in its own unit. */
export const runSignalSchema = z.union(
  [
    z.strictObject({ gauge: channelName }),
    z.strictObject({ role: z.enum(transducerRoles) }),
    z.strictObject({ channel: channelName }),
  ],
  { error: 'must be a signal, such as { "gauge": "101" }, { "role": "load" } or { "channel": "CH3" }' },
);

export const MOST_STACKED = 8;
const MOST_TRACES = 20;

/** Signals for the report: one above another on one time axis, or each against one more. */
const tracesSchema = z.strictObject({
  signals: z.array(runSignalSchema).min(1).max(MOST_STACKED),
  against: runSignalSchema.optional(),
  /** Left out, it is all that the run analyses. */
  window: windowSchema.optional(),
});

/** All that describes a run, apart from where its samples are. */
export const runSettingsSchema = z.strictObject({
  name: requiredLabel,
  kind: z.enum(runKinds).default('dynamic'),
  notes: note.optional(),
  /** Takes the place of the recording's own rate. */
  sampleRate: positive('frequency').optional(),
  /** Driven during the part of the recording that is analysed. */
  distance: positive('distance').optional(),
  /** For the gauges whose channel or unit in this run is not the one in the layout. */
  gaugeChannels: z.array(gaugeChannelSchema).max(MOST_GAUGES).superRefine(onceForEachGauge).default([]),
  load: z.strictObject({ ...channelKeys, calibration: transducerCalibrationSchemas.force.optional() }).optional(),
  displacement: z
    .strictObject({ ...channelKeys, calibration: transducerCalibrationSchemas.length.optional() })
    .optional(),
  acceleration: z
    .strictObject({ ...channelKeys, calibration: transducerCalibrationSchemas.acceleration.optional() })
    .optional(),
  pressure: z
    .strictObject({ ...channelKeys, calibration: transducerCalibrationSchemas.pressure.optional() })
    .optional(),
  /** Of the vehicle. It gives the distance, unless that is typed. */
  speed: z.strictObject({ ...channelKeys, calibration: transducerCalibrationSchemas.roadSpeed.optional() }).optional(),
  /** The raw readings, in each channel's own unit, that stand for zero. */
  zeros: z.array(z.strictObject({ channel: channelName, reading: z.number() })).optional(),
  baseline: baselineSchema.prefault({}),
  processing: processingSchema.prefault({}),
  traces: z.array(tracesSchema).max(MOST_TRACES, `a run has at most ${MOST_TRACES} sets of traces`).optional(),
  /** The leaf that was tested on its own. Left out, the run is of the assembly. */
  leafAlone: z.int().min(1).optional(),
  /** Whether its cycles are those of an endurance test. Left out, its other settings or its signal decide. */
  onRig: z.boolean().optional(),
  /** Either side of the mean. Cycles below it are not the required ones. Left out, it is that of the planned rig test. */
  plannedStroke: positive('length').optional(),
  /** The fall in rate at which a rig specimen counts as failed. Left out, it is 10 %. */
  rateDrop: rateDropSchema.optional(),
  /** The smallest range that counts as a cycle of the rig, for each signal that may be counted. */
  minRange: z
    .strictObject({ displacement: positive('length'), load: positive('force'), stress: positive('stress') })
    .partial()
    .optional(),
  /** The gauge that an endurance test follows. Left out, it is the one of greatest amplitude. */
  enduranceGauge: channelName.optional(),
  /** What the specimen had run on the rig before this recording. Left out, it is the count of the earlier runs. */
  cyclesBefore: nonNegative('cycles').refine(Number.isSafeInteger, 'must be a whole number').optional(),
  /** What the suspension carried during a ring-down or on a road. */
  carriedLoad: positive('force').optional(),
});

export const runSchema = runSettingsSchema.extend({
  id: z.string().min(1),
  recordingId: z.string().min(1),
  /** What its recording holds, where that was typed. They are here so that the history shows each correction. */
  readings: readingsSchema.optional(),
});
