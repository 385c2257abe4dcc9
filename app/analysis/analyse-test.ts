import { group, sum } from 'd3-array';
import { withPlans } from '#app/analysis/durability/plan-rigs.ts';
import { analyseDynamicRun } from '#app/analysis/runs/dynamic-run.ts';
import { analyseRestRun } from '#app/analysis/runs/rest-run.ts';
import type { RunScope } from '#app/analysis/runs/run-scope.ts';
import { analyseStaticRun } from '#app/analysis/runs/static-run.ts';
import { dataOf } from '#app/analysis/runs/summarise-run.ts';
import { analyseRingDownRun, analyseSineRun } from '#app/analysis/runs/vibration-runs.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import type { Run, RunKind } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { attempt } from '#app/errors/attempt.ts';
import { remedyFor, UserError } from '#app/errors/user-error.ts';
import { layoutWarnings } from '#app/gauges/layout.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { type DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { assessLife } from './assess-life.ts';
import { baselineRunOf, baselinesOf } from './baselines.ts';
import { compareRuns } from './compare-runs.ts';
import { followRig } from './follow-rig.ts';
import { peakStressOf } from './peak-stress.ts';
import type { RunAnalysis, RunOfKind, RunProblem, TestAnalysis } from './result.ts';

/** How an analysis reaches the recordings and has its long steps run. */
export interface AnalysisHost {
  recordingInfo(id: string): RecordingInfo;
  step: RunStep;
  progress(fraction: number): void;
}

const analysers: { [K in RunKind]: (scope: RunScope) => Promise<RunOfKind<K>> } = {
  dynamic: analyseDynamicRun,
  static: analyseStaticRun,
  rest: analyseRestRun,
  'ring-down': analyseRingDownRun,
  sine: analyseSineRun,
};

/** Starts every run at once, except that one waits for the run that gives its baselines. */
function analyseRuns(test: Test, host: AnalysisHost, units: DisplayUnits): Promise<(RunAnalysis | RunProblem)[]> {
  const done = test.runs.map(() => 0);
  const started = new Map<Run, Promise<RunAnalysis | RunProblem>>();
  const infos = new Map(test.runs.map((run) => [run, attempt(() => host.recordingInfo(run.recordingId)).value]));
  const byData = group(test.runs, (run) => infos.get(run) && dataOf(infos.get(run)!));

  async function analyse(run: Run, setDone: (fraction: number) => void): Promise<RunAnalysis> {
    const sourceRun = baselineRunOf(test.runs, run);
    const source = sourceRun && (await outcomeOf(sourceRun));
    if (source && 'message' in source) {
      throw new UserError(
        `The baseline comes from run "${source.name}", which could not be analysed. Correct that run first`,
      );
    }
    const gaugesDone = new Map<string, number>();
    const info = infos.get(run) ?? host.recordingInfo(run.recordingId);
    return analysers[run.kind]({
      test,
      run,
      info,
      sameData: byData.get(dataOf(info))?.filter((other) => other !== run && other.sampleRate === run.sampleRate) ?? [],
      step: host.step,
      units,
      baselineOf: baselinesOf(test, run, source, units),
      advance: ({ name }, fraction) => setDone(sum(gaugesDone.set(name, fraction).values()) / test.gauges.length),
    });
  }

  function outcomeOf(run: Run): Promise<RunAnalysis | RunProblem> {
    const setDone = (fraction: number): void => {
      done[test.runs.indexOf(run)] = fraction;
      host.progress(sum(done) / done.length);
    };
    const outcome =
      started.get(run) ??
      analyse(run, setDone)
        .catch((error: unknown) => ({ id: run.id, name: run.name, message: remedyFor(error) }))
        .finally(() => setDone(1));
    started.set(run, outcome);
    return outcome;
  }

  return Promise.all(test.runs.map(outcomeOf));
}

/**
 * The whole analysis of a test. A run or gauge that is wrongly set up is reported in the result, and stops no other.
 * Its figures are in SI, and only those inside sentences are in `units`.
 */
export async function analyseTest(test: Test, host: AnalysisHost, units = siUnits): Promise<TestAnalysis> {
  const outcomes = await analyseRuns(test, host, units);
  const runs = outcomes.filter((outcome) => 'kind' in outcome);
  const histories = await followRig(test, runs, host);
  const peak = peakStressOf(runs.filter((run) => 'modelCurves' in run));
  return {
    title: test.title,
    modulus: peak && modulusOf(test),
    runs,
    problems: outcomes.filter((outcome) => 'message' in outcome),
    fatigue: await withPlans(assessLife(test, runs), { test, runs, host }),
    peak,
    histories,
    comparisons: compareRuns(
      runs.filter((run) => run.kind === 'dynamic'),
      test.referenceRun,
    ),
    warnings: layoutWarnings(test.gauges, packOf(test.spring)),
  };
}
