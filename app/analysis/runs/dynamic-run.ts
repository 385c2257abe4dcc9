import { strainFigures } from '#app/analysis/durability/gauge-strain.ts';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import { centreHoles } from '#app/analysis/leaf-figures.ts';
import { scaleModel } from '#app/analysis/model/scaled-model.ts';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { DynamicReading } from '#app/analysis/steps/measure-channel.ts';
import { damageSettings } from '#app/fatigue/settings.ts';
import { selectsPart } from '#app/signals/processing.ts';
import { modelCurvesOf, readGauges, readRosettes, type RunScope, type UsedGauge } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

/** The share of a gauge's work that comes before the count. */
const MEASURING = 0.8;

async function countGauge(scope: RunScope, used: UsedGauge<DynamicReading>): Promise<DynamicGauge> {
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
    sampling: reading.sampling,
    gaps: reading.gaps,
    amplitude,
    dynamic: { min, max, mean, rms, standardDeviation: deviation },
    samples: count,
    missing,
    peakTime: reading.extremeTimes?.[peakOf(measured) === maxStress ? 'max' : 'min'] ?? null,
    dominantFrequency: reading.dominantFrequency,
    cycles: fatigue.cycles,
    damage: fatigue.damage,
    cycleFrequencies: reading.cycleFrequencies,
    fatigue,
    ...(await strainFigures(scope, { plan, baseline, mirrored: fatigue.mirrored })),
  };
}

/** A road or rig run: each gauge's statistics, spectrum, cycles and damage. */
export async function analyseDynamicRun(scope: RunScope): Promise<DynamicRun> {
  const { test, run, step, advance } = scope;
  const readings = await readGauges(scope, (plan, gauge) =>
    step('measureDynamicGauge', plan, (fraction) => advance(gauge, MEASURING * fraction)),
  );
  const [summary, gauges, rosettes, modelCurves] = await Promise.all([
    summariseRun(scope, 'dynamic', readings),
    Promise.all(readings.used.map((used) => countGauge(scope, used))),
    readRosettes(scope, readings.used),
    modelCurvesOf(scope),
  ]);
  const warnings = [
    ...summary.warnings,
    ...gauges.map(
      ({ name, fatigue }) =>
        fatigue.staticFailure && `Gauge ${name} passes the tensile strength: a static failure, with no life.`,
    ),
    gauges.length > 0 &&
      summary.sampleRate === null &&
      'The run has no sample rate, so it has no frequencies or hours. Give it one.',
    run.distance &&
      selectsPart(run.processing) &&
      `The distance is taken as that driven ${run.processing.cuts?.length ? 'in the analysed time, without the cuts' : 'within the time window'}.`,
  ].filter((warning) => typeof warning === 'string');
  const peaks = readings.used.map(({ gauge, measured }) => ({ gauge, stress: peakOf(measured) }));
  return {
    ...summary,
    warnings,
    gauges,
    rosettes,
    centreHoles: centreHoles(peaks),
    modelCurves,
    scaledModel: scaleModel(test.gauges, summary, gauges, modelCurves),
    endurance: null,
  };
}
