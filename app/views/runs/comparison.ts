import type { RunComparison } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import { gaugeAxis, gaugeColumn, percentColumn } from './by-gauge.ts';

function comparisonColumns({ damagePer, gauges }: RunComparison): Column<RunComparison['gauges'][number]>[] {
  const footing = { distance: 'for the same distance', time: 'for the same time', run: 'for one pass' }[damagePer];
  const damage: Column<RunComparison['gauges'][number]> = {
    title: 'Damage ratio',
    kind: 'number',
    digits: 3,
    estimate: true,
    hint: `This run over the reference, ${footing}`,
    value: (gauge) => gauge.damageRatio,
  };
  return [
    gaugeColumn,
    percentColumn('Peak difference', (gauge) => gauge.peak, 'The total stress furthest from zero'),
    percentColumn('Amplitude difference', (gauge) => gauge.amplitude),
    percentColumn('RMS difference', (gauge) => gauge.rms),
    ...(gauges.some((gauge) => gauge.damageRatio !== null) ? [damage] : []),
  ];
}

export const comparedFigures = {
  amplitude: 'Amplitude',
  rms: 'RMS about the mean',
  peak: 'Peak',
  damageRatio: 'Damage',
} as const;
export type ComparedFigure = keyof typeof comparedFigures;

/** One series for each run, gauge by gauge. */
export function comparisonPlot(comparisons: readonly RunComparison[], figure: ComparedFigure = 'amplitude'): Plot {
  const labels = [...new Set(comparisons.flatMap(({ gauges }) => gauges.map(({ name }) => name)))];
  const reference = comparisons[0]?.reference ?? '';
  return {
    title: `${comparisons.length === 1 ? `${comparisons[0]!.run}: ` : ''}${comparedFigures[figure]} against ${reference}`,
    x: gaugeAxis(labels),
    y:
      figure === 'damageRatio'
        ? { title: 'Damage ratio', log: true }
        : { title: `${comparedFigures[figure]} difference`, kind: 'percent' },
    series: comparisons.map(({ run, gauges, damagePer }) => ({
      name: figure === 'damageRatio' ? `${run}, per ${damagePer}` : run,
      style: comparisons.length > 1 || figure === 'damageRatio' ? 'points' : 'bars',
      labels,
      x: [...labels.keys()],
      y: labels.map((label) => gauges.find(({ name }) => name === label)?.[figure] ?? NaN),
    })),
  };
}

export function comparisonTable(comparison: RunComparison): Table<RunComparison['gauges'][number]> {
  return {
    title: `${comparison.run} against ${comparison.reference}`,
    columns: comparisonColumns(comparison),
    rows: comparison.gauges,
  };
}
