import type { StressRun } from '#app/analysis/result.ts';
import { awaitedWarnings } from '#app/campaign/repeat-test.ts';
import { NO_TELLING, type Concern } from './concern.ts';
import { stressRunsOf, type Evidence } from './evidence.ts';
import { gaugeConcerns, neighboursOf } from './gauge-concerns.ts';
import { lifeConcerns } from './life-concerns.ts';
import { missingConcerns } from './missing-concerns.ts';
import { belowModel, limitConcerns, signConcerns, tooSmall } from './plausibility-concerns.ts';
import { positionConcerns } from './position-concerns.ts';
import { crackConcerns, modelConcerns, rateConcerns, suspectConcerns } from './rig-concerns.ts';
import { beforeProcessing, betweenGauges, betweenSamples } from './unseen-concerns.ts';
import { unusedBaselines, zeroConcerns } from './zero-concerns.ts';

function ofKind(evidence: Evidence, run: StressRun): Concern[] {
  switch (run.kind) {
    case 'dynamic':
      return [...betweenSamples(evidence, run), ...beforeProcessing(evidence, run), ...crackConcerns(evidence, run)];
    case 'static':
      return [...belowModel(evidence, run), ...rateConcerns(run), ...suspectConcerns(run), ...modelConcerns(run)];
    case 'rest':
      return [];
  }
}

function ofRun(evidence: Evidence, run: StressRun): Concern[] {
  const ofGauges = [...gaugeConcerns(evidence, run), ...missingConcerns(evidence, run)];
  const standIns = ofGauges.flatMap(({ gauge, bounds = [] }) => (gauge === null ? [] : bounds));
  return [
    ...ofGauges,
    ...zeroConcerns(evidence, run),
    ...tooSmall(run),
    ...betweenGauges(evidence, run, standIns),
    ...ofKind(evidence, run),
  ];
}

function unanalysed({ problems }: Evidence): Concern[] {
  return problems.map(({ name, message }) => ({
    code: 'not-analysed',
    run: name,
    gauge: null,
    seen: `Run "${name}" could not be analysed.`,
    remedy: message.replace(/\.?$/, '.'),
    settings: 'run',
    could: NO_TELLING,
  }));
}

function runsToCome({ test }: Evidence): Concern[] {
  return awaitedWarnings(test).map((seen) => ({
    code: 'runs-to-come',
    run: null,
    gauge: null,
    seen,
    remedy: 'Add them, or click "Not needed this time" on the Runs tab.',
    could: NO_TELLING,
    isMinor: true,
  }));
}

function withNeighbours(evidence: Evidence, concern: Concern): Concern {
  const run = stressRunsOf(evidence).find(({ name }) => name === concern.run);
  const gauge = evidence.test.gauges.find(({ name }) => name === concern.gauge);
  return run && gauge ? { ...concern, neighbours: neighboursOf(evidence, run, gauge) } : concern;
}

/** Everything that was seen which could move a figure. No two have the same code, run and gauge. */
export function concernsOf(evidence: Evidence): Concern[] {
  return [
    ...unanalysed(evidence),
    ...runsToCome(evidence),
    ...stressRunsOf(evidence).flatMap((run) => ofRun(evidence, run)),
    ...signConcerns(evidence),
    ...positionConcerns(evidence),
    ...unusedBaselines(evidence),
    ...lifeConcerns(evidence),
    ...limitConcerns(evidence),
  ].map((concern) => withNeighbours(evidence, concern));
}
