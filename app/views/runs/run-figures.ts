import { greatest } from 'd3-array';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { MeasuredGauge, RunAnalysis, StressRun } from '#app/analysis/result.ts';
import { transducerKinds } from '#app/campaign/run.ts';
import type { Figure } from '#app/presentation/table.ts';
import { stressName } from './names.ts';

/** The gauge whose total stress goes furthest from zero. */
export function peakGauge<Measured extends MeasuredGauge>(gauges: readonly Measured[]): Measured | undefined {
  return greatest(gauges, (gauge: Measured) => Math.abs(peakOf(gauge)));
}

export function peakFigure(run: StressRun): Figure {
  const gauge = peakGauge<MeasuredGauge>(run.gauges);
  return { label: `Peak ${stressName(run)}, gauge ${gauge?.name}`, kind: 'stress', value: gauge && peakOf(gauge) };
}

export function transducerFigures({ transducers }: RunAnalysis): Figure[] {
  return transducers.flatMap(({ role, min, max }) => [
    { label: `Minimum ${role}`, kind: transducerKinds[role], value: min },
    { label: `Maximum ${role}`, kind: transducerKinds[role], value: max },
  ]);
}
