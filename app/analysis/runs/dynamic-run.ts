import { strainFigures } from '#app/analysis/durability/gauge-strain.ts';
import { centreHoles, peakOf } from '#app/analysis/leaf-figures.ts';
import type { DynamicGauge, DynamicRun, Soundness } from '#app/analysis/result.ts';
import type { AsRecorded } from '#app/analysis/steps/as-recorded.ts';
import type { GaugeComparison, GaugeFault } from '#app/analysis/steps/compare-gauges.ts';
import type { DynamicReading } from '#app/analysis/steps/measure-channel.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { damageSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Period } from '#app/signals/time-base.ts';
import { followRig } from './endurance-run.ts';
import { compareRunGauges, healthBeside } from './gauge-health.ts';
import { modelCurvesOf, readGauges, readRosettes, type RunScope, type UsedGauge } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

/** The share of a gauge's work that comes before the count. */
const MEASURING = 0.8;

/** Keeps the sound part of a gauge that fails. Without a witness, only one that never moves again has surely failed. */
async function measureGauge(
  { step, advance }: RunScope,
  whole: ChannelPlan,
  gauge: Gauge,
  comparisons: Promise<Map<string, GaugeComparison>>,
): Promise<DynamicReading & { plan: ChannelPlan; soundness: Soundness }> {
  const measure = async (unsound: Period[]): Promise<DynamicReading & { plan: ChannelPlan }> => {
    const plan = unsound.length > 0 && gauge.health !== 'use' ? { ...whole, unsound } : whole;
    return { plan, ...(await step('measureDynamicGauge', plan, (fraction) => advance(gauge, MEASURING * fraction))) };
  };
  // Most gauges are sound, so measuring does not wait for the comparison.
  const [asItIs, compared] = await Promise.all([measure([]), comparisons]);
  const { witnesses = [], faults: found = [] } = compared.get(gauge.name) ?? {};
  const stuck = witnesses.length > 0 ? found.flatMap(({ kind, periods }) => (kind === 'stuck' ? periods : [])) : [];
  const first = stuck.length > 0 ? await measure(stuck) : asItIs;
  const { health, hold, overRange, statistics } = first;
  const stops = witnesses.length === 0 && hold && health.hold;
  const faults: GaugeFault[] = stops
    ? [
        {
          kind: 'stuck',
          periods: [hold],
          size: 0,
          share: (stops.end - stops.start) / (statistics!.count + statistics!.missing),
        },
      ]
    : found;
  const reading = stops && health.state !== 'pausing' ? await measure([hold]) : first;
  const soundness = { witnesses, faults, overRange, hold };
  return { ...reading, soundness, health: healthBeside(health, soundness) };
}

function measureAsRecorded(
  { test, run, step }: RunScope,
  { gauge, plan, measured }: UsedGauge,
  all: readonly UsedGauge[],
): Promise<AsRecorded | null> | null {
  const { window, spikes, lowPass } = run.processing;
  const isProcessed = Boolean(window ?? spikes ?? lowPass);
  if (!isProcessed && !test.fatigue?.gate) return null;
  const [witness] = measured.soundness.witnesses.flatMap((relation) => {
    const other = all.find((used) => used.gauge.name === relation.name && used.measured.soundness.faults.length === 0);
    return other && isProcessed ? [{ plan: other.plan, relation }] : [];
  });
  const settings = test.fatigue && damageSettings(test.fatigue);
  return step('measureAsRecorded', { plan, baseline: measured.baseline, face: gauge.face, settings, witness });
}

async function countGauge(
  scope: RunScope,
  used: UsedGauge<DynamicReading>,
  all: readonly UsedGauge[],
): Promise<DynamicGauge> {
  const { test, step, advance } = scope;
  const { gauge, plan, reading, statistics, measured } = used;
  const { baseline, minStress, maxStress } = measured;
  const history = { min: minStress, max: maxStress, face: gauge.face };
  const settings = test.fatigue && damageSettings(test.fatigue);
  const fatigue = await step('countGauge', { plan, baseline, history, settings }, (fraction) =>
    advance(gauge, MEASURING + (1 - MEASURING) * fraction),
  );
  const { min, max, mean, rms, deviation, amplitude, count, missing } = statistics;
  return {
    ...measured,
    meanStress: mean + baseline,
    asRecorded: await measureAsRecorded(scope, used, all),
    sampling: reading.sampling,
    gaps: reading.gaps,
    amplitude,
    dynamic: { min, max, mean, rms, standardDeviation: deviation },
    samples: count,
    missing,
    peakTime: reading.extremeTimes?.[peakOf(measured) === maxStress ? 'max' : 'min'] ?? null,
    dominantFrequency: reading.spectrum?.peak?.frequency ?? null,
    cycles: fatigue.cycles,
    damage: fatigue.damage,
    spectrum: reading.spectrum,
    cycleFrequencies: reading.cycleFrequencies,
    fatigue,
    plan,
    ...(await strainFigures(scope, { plan, baseline, mirrored: fatigue.mirrored })),
  };
}

/** A road or rig run: each gauge's statistics, spectrum, cycles and damage. */
export async function analyseDynamicRun(scope: RunScope): Promise<DynamicRun> {
  const { run } = scope;
  const comparisons = compareRunGauges(scope);
  const [readings] = await Promise.all([
    readGauges(scope, (plan, gauge) => measureGauge(scope, plan, gauge, comparisons)),
    comparisons,
  ]);
  const [summary, gauges, rosettes, modelCurves, rig] = await Promise.all([
    summariseRun(scope, 'dynamic', readings),
    Promise.all(readings.used.map((used) => countGauge(scope, used, readings.used))),
    readRosettes(scope, readings.used),
    modelCurvesOf(scope),
    followRig(scope, readings.used),
  ]);
  const warnings = [
    ...summary.warnings,
    ...rig.warnings,
    ...gauges.map(
      ({ name, fatigue }) =>
        fatigue.staticFailure && `Gauge ${name} passes the tensile strength: a static failure, with no life.`,
    ),
    gauges.length > 0 &&
      summary.sampleRate === null &&
      'The run has no sample rate, so it has no frequencies or hours. Give it one.',
    run.distance && run.processing.window && 'The distance is taken as that driven within the time window.',
  ].filter((warning) => typeof warning === 'string');
  const peaks = readings.used.map(({ gauge, measured }) => ({ gauge, stress: peakOf(measured) }));
  return {
    ...summary,
    warnings,
    gauges,
    rosettes,
    centreHoles: centreHoles(peaks),
    modelCurves,
    endurance: rig.endurance,
  };
}
