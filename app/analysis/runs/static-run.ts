import { median } from 'd3-array';
import { centreHoles, compareSides } from '#app/analysis/leaf-figures.ts';
import type { GaugePrediction, StaticMeasurement } from '#app/analysis/model/compare-with-model.ts';
import { scaleModel } from '#app/analysis/model/scaled-model.ts';
import { onTestedPack, testedMounting, testedPack } from '#app/analysis/model/tested-pack.ts';
import type { StaticGauge, StaticRun } from '#app/analysis/result.ts';
import type { LoadPoint } from '#app/analysis/static/load-response.ts';
import { rateOver } from '#app/analysis/static/mean-curve.ts';
import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import type { LoadCourse, StaticReading } from '#app/analysis/steps/follow-load.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { UserError } from '#app/errors/user-error.ts';
import { faultsOfKind } from '#app/gauges/health/fault.ts';
import type { Period } from '#app/signals/time-base.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { checkUsedGauges, soundTransducerPlan } from './run-health.ts';
import { modelCurvesOf, readGauges, readRosettes, type RunScope, type UsedGauge } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

const NO_PREDICTION: GaugePrediction = { predictedStressPerLoad: null, deviation: null, suspicion: null };

const NEGATIVE_LOAD =
  'The load reads negative, so each stress per load has the opposite sign to the model. ' +
  'If the spring was loaded in its usual direction, reverse the polarity of the load channel.';

/** Beyond this RMS error the cause is hardly the method. */
const LARGE_ERROR = 0.4;

/** One leaf on its own carries the whole load, and so reads far above the model of the pack. */
function singleLeafWarnings({ test, run }: RunScope, gauges: readonly StaticGauge[]): string[] {
  const ratio = median(gauges, ({ deviation }) => (deviation === null ? undefined : Math.abs(1 + deviation))) ?? 1;
  if (run.leafAlone || packOf(test.spring)?.leaves.length === 1 || ratio < 1 + LARGE_ERROR) return [];
  const read = test.gauges.filter(({ name }) => gauges.some((gauge) => gauge.name === name));
  const [leaf, ...others] = new Set(read.flatMap((gauge) => gauge.leaf ?? []));
  const tested = others.length === 0 ? `leaf ${leaf}` : 'one leaf';
  return [
    `The gauges read ${ratio.toFixed(1)} times what the model of the whole spring gives. ` +
      `If ${tested} was loaded on its own, say so under Tested in the run's Setup ("leafAlone" in a job).`,
  ];
}

function modelWarnings(gauges: readonly StaticGauge[], rmsError?: number | null): string[] {
  const warnings = gauges.flatMap(({ name, suspicion }) => (suspicion ? [`Gauge ${name} ${suspicion}.`] : []));
  if (!rmsError || rmsError < LARGE_ERROR) return warnings;
  const remedy = 'Check the units of the load, the gauge factor and the dimensions of the spring.';
  return [...warnings, `The RMS stress error of the model is ${Math.round(100 * rmsError)} %. ${remedy}`];
}

function staticGauge({ reading, measured }: UsedGauge<StaticReading>, prediction = NO_PREDICTION): StaticGauge {
  const { slope, intercept, nonLinearity, hysteresis, loading, unloading } = reading.response!;
  const total = (points: LoadPoint[]): LoadPoint[] =>
    points.map(({ load, value }) => ({ load, value: value + measured.baseline }));
  return {
    ...measured,
    stressPerLoad: slope,
    ...prediction,
    intercept: intercept + measured.baseline,
    nonLinearity,
    hysteresis,
    loading: total(loading),
    unloading: total(unloading),
  };
}

function loadsOf({ start, peak }: LoadCourse, isLoop: boolean): Pick<StaticMeasurement, 'loads' | 'rateLoads'> {
  const [low, high] = [Math.max(0, start * Math.sign(peak)), Math.abs(peak)];
  const from = low < high ? low : 0;
  const margin = isLoop ? (high - from) / 4 : 0;
  return { loads: [from, high], rateLoads: [from + margin, high - margin] };
}

/** What a clipped gauge read is a lower bound of the stress, but it spoils the slope. */
function spoiledPeriods({ gauge, measured }: UsedGauge): Period[] {
  return gauge.health === 'use'
    ? []
    : faultsOfKind(measured.health.faults, 'saturated').flatMap(({ periods }) => periods);
}

async function withSoundSlope(
  { step }: RunScope,
  used: UsedGauge<StaticReading>,
  load: ChannelPlan,
): Promise<UsedGauge<StaticReading>> {
  const spoiled = spoiledPeriods(used);
  if (spoiled.length === 0) return used;
  const { dead = [], spikes = [] } = used.plan.unsound ?? {};
  const plan = { ...used.plan, unsound: { dead: [...dead, ...spoiled], spikes } };
  const { response } = await step('measureStaticGauge', { plan, load });
  return response ? { ...used, reading: { ...used.reading, response } } : used;
}

/** Load against stress for each gauge, and load against deflection, beside the model. */
export async function analyseStaticRun(scope: RunScope): Promise<StaticRun> {
  const { test, run, step, advance } = scope;
  const pack = testedPack(test, run.leafAlone);
  const checked = checkUsedGauges(scope);
  const { transducers } = await checked;
  const load = soundTransducerPlan(scope, 'load', transducers);
  const course = await step('findLoadCourse', load);
  const readings = await readGauges(
    scope,
    async (plan, gauge) => {
      const reading = await step('measureStaticGauge', { plan, load });
      advance(gauge, 1);
      if (reading.response || !reading.statistics) return reading;
      if (plan.unsound) return { ...reading, statistics: null };
      throw new UserError(`Gauge ${gauge.name} has readings at only one load. Mark it as not recorded in this run`);
    },
    checked,
  );
  const used = await Promise.all(readings.used.map((gauge) => withSoundSlope(scope, gauge, load)));
  const [summary, rosettes, modelCurves, loadDeflection] = await Promise.all([
    summariseRun(scope, 'static', readings),
    readRosettes(scope, used),
    modelCurvesOf(scope, Math.abs(course.peak)),
    run.displacement
      ? step('measureDeflection', { plan: soundTransducerPlan(scope, 'displacement', transducers), load })
      : null,
  ]);
  const measured: StaticMeasurement = {
    gauges: used.map(({ gauge, reading }) => ({
      gauge: onTestedPack(gauge, run.leafAlone),
      stressPerLoad: reading.response!.slope,
    })),
    ...loadsOf(course, typeof loadDeflection?.friction === 'number'),
    rate: loadDeflection?.rate ?? null,
    friction: loadDeflection?.friction,
  };
  const mounting = testedMounting(test, run.leafAlone);
  const model =
    pack && (await step('compareWithModel', { pack, measured, mounting, units: mounting && scope.units.system }));
  const refusal = model?.comparison.refusal;
  const gauges = used.map((gauge, index) => staticGauge(gauge, model?.gauges[index]));
  const atPeak = used.flatMap(({ gauge }, index) => {
    const stress = stressAtLoad(gauges[index]!, course.peak);
    return stress === null || (gauges[index]!.suspicion && course.peak > 0) ? [] : [{ gauge, stress }];
  });
  return {
    ...summary,
    warnings: [
      ...summary.warnings,
      ...(refusal
        ? [`The installed model has no result, so the spring's own method is shown and not judged. ${refusal}`]
        : []),
      ...(course.peak < 0
        ? [NEGATIVE_LOAD]
        : [...singleLeafWarnings(scope, gauges), ...modelWarnings(gauges, model?.comparison.rmsError)]),
    ],
    gauges,
    loadSteps: course.steps,
    peakLoad: course.peak,
    loadDeflection: loadDeflection && {
      ...loadDeflection,
      ...(loadDeflection.stages.length > 0 && { rate: null, middleRate: null }),
      ranges: (test.limits.rates ?? []).map((range) => rateOver(loadDeflection.curves, range)),
    },
    model: model?.comparison ?? null,
    modelCurves,
    scaledModel: scaleModel(test.gauges, summary, gauges, modelCurves),
    rosettes,
    centreHoles: centreHoles(atPeak),
    sides: pack ? compareSides(packOf(test.spring)!, atPeak) : [],
  };
}
