import { greatest } from 'd3-array';
import { sizeOf, stressRunsOf, type Evidence } from '#app/analysis/evidence/evidence.ts';
import { scaledModelOf } from '#app/analysis/evidence/scaled-model.ts';
import { peakOf } from './leaf-figures.ts';
import type { MeasuredGauge, PeakStress } from './result.ts';

export function peakStressOf(evidence: Evidence): PeakStress | null {
  const runs = stressRunsOf(evidence);
  const peaks = runs.flatMap((run) => {
    const gauges: readonly MeasuredGauge[] = run.gauges;
    return [
      ...gauges.map((gauge) => ({ run: run.name, gauge: gauge.name, stress: peakOf(gauge) })),
      ...run.rosettes.map((rosette) => {
        const grid = greatest(
          gauges.filter(({ name }) => rosette.gauges.includes(name)),
          sizeOf,
        )!;
        return { run: run.name, gauge: grid.name, rosette: rosette.name, stress: rosette.peakStress };
      }),
    ];
  });
  const peak = greatest(peaks, ({ stress }) => Math.abs(stress));
  const estimates = runs.flatMap((run) => scaledModelOf(evidence, run).peak() ?? []);
  return peak ? { ...peak, estimated: greatest(estimates, ({ stress }) => stress) ?? null } : null;
}
