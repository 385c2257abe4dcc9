import { greatest, max } from 'd3-array';
import { curvesAt } from '#app/analysis/model/model-curves.ts';
import type { EstimatedPeak, LeftOutGauge } from '#app/analysis/result.ts';
import { awaitedRuns } from '#app/campaign/repeat-test.ts';
import { isPlaced } from '#app/gauges/gauge.ts';
import { rosettesOf } from '#app/gauges/rosette.ts';
import { margins } from '#app/margins/margins.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { boundLike, isHarmless, unbounded } from '#app/verdict/bounds.ts';
import type { Evidence, RunEvidence } from '#app/verdict/evidence.ts';
import { doubtKind, type Finding, subjects } from '#app/verdict/finding.ts';
import { boundAtPeak, standIn } from '#app/verdict/stand-in.ts';

// Rule 6. What was not seen needs a bound: the places on the spring where no gauge read.

/** `leftOut` is null when no gauge of the run has a reading. */
type Absence = Finding<{ leftOut: LeftOutGauge | null; isPlanned: boolean }>;

function absence(evidence: Evidence, run: RunEvidence, leftOut: LeftOutGauge): Absence[] {
  const [gauge, { leafAlone }] = [evidence.gauge(leftOut.name)!, run.result];
  if (leafAlone !== null && leafAlone !== (gauge.leaf ?? leafAlone)) return [];
  const isPlanned = leftOut.cause === 'not-recorded';
  // The verdict is never signed over a setting that is wrong.
  const opens = leftOut.cause === 'settings' ? subjects : [];
  const bounds = [standIn(evidence, run, gauge)];
  return [{ run: run.name, gauge: gauge.name, facts: { leftOut, isPlanned }, bounds, opens, isMinor: isPlanned }];
}

function peakLoadOf(run: RunEvidence): number | undefined {
  const load = run.transducer('load');
  return load && Math.max(-load.min, load.max);
}

/** A run without gauges is bounded by its load, through the stress per load of a static run. */
function ungauged(evidence: Evidence, run: RunEvidence): Absence[] {
  const { kind, leafAlone, leftOut } = run.result;
  if (kind === 'rest') return [];
  const statics = evidence.staticRuns.filter(({ result }) => result.leafAlone === leafAlone);
  const perLoad = max(
    statics.flatMap(({ result }) => result.gauges),
    ({ stressPerLoad }) => Math.abs(stressPerLoad),
  );
  const stress = (1 + margins.byModel) * (peakLoadOf(run) ?? Infinity) * (perLoad ?? Infinity);
  const isPlanned = leftOut.every(({ cause }) => cause === 'not-recorded');
  const bounds = leftOut.map(({ name }) => ({ ...unbounded(run, name), stress }));
  return [{ run: run.name, facts: { leftOut: null, isPlanned }, bounds, isMinor: isPlanned }];
}

/** `peak` is null where the gauges cannot scale the model. */
type Between = Finding<{ peak: EstimatedPeak; ratio: number } | { peak: null }>;

/** Only a recorded load can then say what the spring bore. */
function unscaled(evidence: Evidence, run: RunEvidence): Between[] {
  const { kind, modelCurves } = run.result;
  const best = greatest(
    run.readings.filter(({ gauge, isReliable }) => isReliable && isPlaced(gauge)),
    ({ size }) => size,
  );
  if (!modelCurves || !best?.size || kind === 'rest') return [];
  const load = peakLoadOf(run);
  const highest =
    load && max(curvesAt(modelCurves, load, false), ({ points }) => max(points, ({ stress }) => Math.abs(stress)));
  const bound = highest
    ? boundAtPeak(evidence, best, best.gauge, (1 + margins.byModelElsewhere) * highest)
    : unbounded(run, best.gauge.name);
  return [{ run: run.name, cause: 'unscaled', facts: { peak: null }, bounds: [bound] }];
}

function betweenGauges(evidence: Evidence, run: RunEvidence): Between[] {
  const { scaledModel } = run.result;
  if (!scaledModel) return unscaled(evidence, run);
  const [{ peak, gauges }, anchor] = [scaledModel, run.reading(scaledModel.anchor)!];
  // A peak at a gauge that has failed is that gauge's doubt, and no further one.
  const atFailed =
    max(gauges, ({ name, stress, isLow }) => (isLow || !run.reading(name)?.isReliable ? stress : 0)) ?? 0;
  if (peak.stress <= Math.max(run.highest, (1 + margins.byWitness) * atFailed)) return [];
  const bound = boundAtPeak(evidence, anchor, anchor.gauge, peak.stress);
  const isMinor = isHarmless(run, bound) || evidence.analysis.peak?.run !== run.name;
  return [{ run: run.name, facts: { peak, ratio: peak.stress / run.highest }, bounds: [bound], isMinor }];
}

export const unseenPlaces = {
  'no-reading': doubtKind((evidence) =>
    evidence.runs.flatMap((run) => {
      const { leftOut } = run.result;
      const isUngauged =
        run.readings.length === 0 && leftOut.length > 0 && leftOut.every(({ cause }) => cause !== 'settings');
      return isUngauged ? ungauged(evidence, run) : leftOut.flatMap((each) => absence(evidence, run, each));
    }),
  ),

  'between-gauges': doubtKind((evidence) => evidence.runs.flatMap((run) => betweenGauges(evidence, run))),

  /** Limits are judged on the principal stress, and cycles are counted on each grid. */
  rosette: doubtKind((evidence) =>
    rosettesOf(evidence.test.gauges).flatMap(({ name, gauges }) =>
      evidence.runs.flatMap((run) => {
        const grid = greatest(
          gauges.flatMap((gauge) => run.reading(gauge.name) ?? []),
          ({ size }) => size,
        );
        if (!grid?.size) return [];
        const state = run.result.rosettes.find((rosette) => rosette.name === name);
        const ratio = state ? Math.max(Math.abs(state.peakStress), state.vonMisesStress) / grid.size : null;
        const bounds = [boundLike(evidence, grid, { gain: ratio ?? margins.beyondGrids, offset: 0 })];
        return { ...grid.names, cause: name, facts: { name, ratio }, bounds, isMinor: ratio !== null };
      }),
    ),
  ),

  'no-spring': doubtKind(({ test: { spring, limits }, readings }) => {
    const isJudged = (limits.maxStress ?? limits.minLifeDistance ?? limits.minLifeRepeats) !== undefined;
    return !spring && isJudged && readings.length > 0 ? [{ facts: {} }] : [];
  }),

  /** A gauge without a position escapes every check against the model. Leaving positions out must not earn a Pass. */
  'no-position': doubtKind(({ test, runs, readings }) => {
    const gauges = [...new Set(readings.flatMap(({ gauge }) => (isPlaced(gauge) ? [] : gauge.name)))];
    if (!packOf(test.spring) || gauges.length === 0) return [];
    const lacksModel = runs.some(
      (run) => run.readings.length > 0 && !run.readings.some(({ gauge }) => isPlaced(gauge)),
    );
    return [{ facts: { gauges }, opens: lacksModel ? ['stress', 'life', 'model'] : ['model'], isMinor: true }];
  }),

  /** The other static runs cannot speak for one whose model has no solution. */
  'no-model': doubtKind(({ staticRuns }) =>
    staticRuns.flatMap(({ name, result: { model } }) =>
      model?.refusal ? { run: name, facts: { refusal: model.refusal }, opens: ['model'], isMinor: true } : [],
    ),
  ),

  'runs-to-come': doubtKind(({ test }) => {
    const runs = awaitedRuns(test).map(({ name }) => name);
    return runs.length > 0 ? [{ facts: { runs }, opens: subjects }] : [];
  }),
};
