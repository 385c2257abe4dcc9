import type { DynamicGauge, MeasuredGauge, StaticGauge, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { MatrixCell } from '#app/fatigue/counting/cycle-matrix.ts';
import { curvesOf } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import { damageCell } from '#app/views/fatigue/life-tables.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';

interface GaugeRow {
  run: StressRun;
  gauge: MeasuredGauge & Partial<DynamicGauge & StaticGauge>;
}

interface CycleRow {
  run: StressRun;
  gauge: DynamicGauge;
  cell: MatrixCell;
}

const placeColumns: Column<{ run: StressRun; gauge: MeasuredGauge }>[] = [
  { title: 'Run', value: ({ run }) => run.name },
  { title: 'Gauge', value: ({ gauge }) => gauge.name },
];

/** A row for every gauge in every run. */
export function gaugeListing(analysis: TestAnalysis): Table<GaugeRow> {
  return {
    title: 'All gauges',
    rows: stressRuns(analysis).flatMap((run) => run.gauges.map((gauge) => ({ run, gauge }))),
    columns: [
      ...placeColumns,
      { title: 'Baseline', kind: 'stress', value: ({ gauge }) => gauge.baseline },
      { title: 'Minimum', kind: 'stress', value: ({ gauge }) => gauge.minStress },
      { title: 'Maximum', kind: 'stress', value: ({ gauge }) => gauge.maxStress },
      { title: 'Mean', kind: 'stress', value: ({ gauge }) => gauge.meanStress },
      { title: 'Amplitude', kind: 'stress', value: ({ gauge }) => gauge.amplitude },
      { title: 'Dynamic RMS', kind: 'stress', value: ({ gauge }) => gauge.dynamic?.rms },
      { title: 'Spectral peak', kind: 'frequency', value: ({ gauge }) => gauge.dominantFrequency },
      { title: 'Cycles', kind: 'cycles', value: ({ gauge }) => gauge.cycles },
      { title: 'Damage', kind: 'number', value: ({ gauge }) => gauge.fatigue && damageCell(gauge.fatigue) },
      { title: 'Stress per load', kind: 'stressPerLoad', value: ({ gauge }) => gauge.stressPerLoad },
    ],
  };
}

/** A row for every class of range and mean that holds a cycle, at every gauge in every run, the largest range first. */
export function rainflowListing(analysis: TestAnalysis): Table<CycleRow> {
  const edge = (title: string, of: 'range' | 'mean', side: number): Column<CycleRow> => ({
    title,
    kind: 'stress',
    value: ({ cell, gauge }) => {
      const width = curvesOf(gauge.fatigue).matrix[`${of}Width`];
      return Math.round(cell[of] / width + side / 2) * width;
    },
  });
  return {
    title: 'Rainflow tables',
    rows: runsOfKind(analysis, 'dynamic').flatMap((run) =>
      run.gauges.flatMap((gauge) =>
        curvesOf(gauge.fatigue)
          .matrix.cells.toReversed()
          .map((cell) => ({ run, gauge, cell })),
      ),
    ),
    columns: [
      ...placeColumns,
      edge('Range above', 'range', -1),
      edge('Range up to', 'range', 1),
      edge('Mean above', 'mean', -1),
      edge('Mean up to', 'mean', 1),
      { title: 'Cycles', kind: 'cycles', value: ({ cell }) => cell.cycles },
      { title: 'Damage', kind: 'number', value: ({ cell, gauge }) => (gauge.damage === null ? null : cell.damage) },
    ],
  };
}
