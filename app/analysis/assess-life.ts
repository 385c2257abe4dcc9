import type { Test } from '#app/campaign/test.ts';
import { assessFatigue, type FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import type { SpringResponse } from '#app/fatigue/rig-test/rig-test.ts';
import { isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { packModel } from '#app/springs/leaf/solve-pack.ts';
import type { RunAnalysis } from './result.ts';

/** The rate and each gauge's stress per load: from the last static run of the assembly, or else from the model. */
export function springResponse(test: Test, runs: readonly RunAnalysis[], preload: number): SpringResponse | undefined {
  const statics = runs
    .filter((run) => run.kind === 'static')
    .filter((run) => run.leafAlone === null && run.peakLoad > 0);
  const pack = packOf(test.spring);
  const model = pack && packModel(pack);
  const load = preload || 1000;
  const [unloaded, loaded] = [model?.(0), model?.(load)];
  const { rate: single, stages } = statics.findLast((run) => run.loadDeflection)?.loadDeflection ?? {};
  const rate = single ?? (stages?.find(({ to }) => load <= to) ?? stages?.at(-1))?.rate ?? loaded?.rate;
  if (rate === undefined) return undefined;
  const measuredGauges = statics.flatMap((run) => run.gauges);
  const gauges = test.gauges.flatMap((gauge): SpringResponse['gauges'] => {
    const { name, face } = gauge;
    const measured = measuredGauges.findLast((candidate) => candidate.name === name)?.stressPerLoad;
    if (measured !== undefined)
      return [{ name, source: 'measured', stressPerLoad: face === 'tension' ? measured : -measured }];
    if (!isPlaced(gauge)) return [];
    const { leaf, side, position } = gauge;
    const stress = readsBendingStress(gauge) ? (loaded?.stressAt(leaf, side, position) ?? null) : null;
    if (stress === null) return [];
    return [{ name, source: 'model', stressPerLoad: (stress - unloaded!.stressAt(leaf, side, position)!) / load }];
  });
  return { rate, gauges };
}

export function assessLife(test: Test, runs: readonly RunAnalysis[]): FatigueAssessment | null {
  const { fatigue } = test;
  if (!fatigue) return null;
  const dynamicRuns = runs.filter((run) => run.kind === 'dynamic');
  return assessFatigue(fatigue, dynamicRuns, fatigue.bench && springResponse(test, runs, fatigue.bench.preload));
}
