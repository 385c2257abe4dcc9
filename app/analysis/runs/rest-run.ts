import { centreHoles } from '#app/analysis/leaf-figures.ts';
import { scaleModel } from '#app/analysis/model/scaled-model.ts';
import type { RestRun } from '#app/analysis/result.ts';
import { modelCurvesOf, readGauges, readRosettes, type RunScope } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

/** The spring standing in one state, such as installed or jacked up: each gauge's stress is the mean of its readings. */
export async function analyseRestRun(scope: RunScope): Promise<RestRun> {
  const readings = await readGauges(scope, (plan) => scope.step('measureRestingGauge', plan));
  const [summary, rosettes, modelCurves] = await Promise.all([
    summariseRun(scope, 'rest', readings),
    readRosettes(scope, readings.used),
    modelCurvesOf(scope),
  ]);
  const gauges = readings.used.map(({ measured, statistics, reading }) => ({
    ...measured,
    meanStress: statistics.mean + measured.baseline,
    levels: reading.levels.map((level) => level + measured.baseline) as [number, number],
  }));
  const stresses = readings.used.map(({ gauge }, index) => ({ gauge, stress: gauges[index]!.meanStress }));
  const scaledModel = scaleModel(scope.test.gauges, summary, gauges, modelCurves);
  return { ...summary, gauges, rosettes, centreHoles: centreHoles(stresses), modelCurves, scaledModel };
}
