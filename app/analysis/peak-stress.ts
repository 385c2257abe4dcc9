import { greatest } from 'd3-array';
import { peakOf, sizeOf } from './gauge-figures.ts';
import type { MeasuredGauge, PeakStress, StressRun } from './result.ts';

export function peakStressOf(runs: readonly StressRun[]): PeakStress | null {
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
  const estimates = runs.flatMap((run) => run.scaledModel?.peak ?? []);
  return peak ? { ...peak, estimated: greatest(estimates, ({ stress }) => stress) ?? null } : null;
}
