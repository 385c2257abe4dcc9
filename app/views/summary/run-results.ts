import { greatest, least, sort } from 'd3-array';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicGauge, MeasuredGauge, StaticRun, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import { gaugeColumn } from '#app/views/runs/by-gauge.ts';
import { widestGauge } from '#app/views/runs/dynamic-run.ts';
import { isTotalStress } from '#app/views/runs/names.ts';
import { peakGauge } from '#app/views/runs/run-figures.ts';
import { stressRuns } from '#app/views/runs/runs-of-kind.ts';

interface OfRun {
  run: StressRun;
}

const highest = ({ run }: OfRun): MeasuredGauge | undefined => peakGauge<MeasuredGauge>(run.gauges);
const widest = ({ run }: OfRun): DynamicGauge | undefined => (run.kind === 'dynamic' ? widestGauge(run) : undefined);
const asStatic = ({ run }: OfRun): StaticRun | undefined => (run.kind === 'static' ? run : undefined);

const resultColumns: Column<OfRun>[] = [
  { title: 'Peak stress', kind: 'stress', value: (row) => highest(row) && peakOf(highest(row)!) },
  { key: 'peakGauge', title: 'At gauge', value: (row) => highest(row)?.name },
  {
    title: 'Baseline',
    value: ({ run }) => (run.hasBaseline ? 'Included' : isTotalStress(run) ? 'Not needed' : 'None'),
  },
  {
    title: 'Gauges used',
    value: ({ run: { gauges, leftOut } }) =>
      leftOut.length > 0 ? `${gauges.length} of ${gauges.length + leftOut.length}` : undefined,
  },
  { title: 'Maximum amplitude', kind: 'stress', value: (row) => widest(row)?.amplitude },
  { key: 'amplitudeGauge', title: 'At gauge', value: (row) => widest(row)?.name },
  { title: 'Spectral peak', kind: 'frequency', digits: 3, value: (row) => widest(row)?.dominantFrequency },
  { title: 'Peak load', kind: 'force', value: (row) => asStatic(row)?.peakLoad },
  { title: 'Spring rate', kind: 'rate', value: (row) => asStatic(row)?.loadDeflection?.rate },
  ...[0, 1, 2].map((stage): Column<OfRun> => ({
    title: `Rate, stage ${stage + 1}`,
    kind: 'rate',
    value: (row) => asStatic(row)?.loadDeflection?.stages[stage]?.rate,
  })),
];

/** The main results of a run, as far as any of these runs has them. */
export function runResultColumns(rows: readonly OfRun[]): Column<OfRun>[] {
  return resultColumns.filter((column) => rows.some((row) => (column.value(row) ?? null) !== null));
}

export function runResultTable(analysis: TestAnalysis): Table<OfRun> {
  const rows = stressRuns(analysis).map((run) => ({ run }));
  return {
    title: 'Each run',
    rows,
    columns: [{ title: 'Run', value: ({ run }) => run.name }, ...runResultColumns(rows)],
  };
}

export interface GaugeExtremes extends Gauge {
  min?: number;
  max?: number;
  /** The stress furthest from zero, and its run. */
  peak?: { stress: number; run: string };
  amplitude?: number;
}

export function gaugeExtremes(layout: readonly Gauge[], analysis: TestAnalysis): GaugeExtremes[] {
  const runs = stressRuns(analysis);
  return layout.map((gauge) => {
    const readings = runs.flatMap((run) => {
      const gauges: readonly (MeasuredGauge & { amplitude?: number })[] = run.gauges;
      return gauges.filter(({ name }) => name === gauge.name).map((reading) => ({ ...reading, run: run.name }));
    });
    const peak = peakGauge(readings);
    return {
      ...gauge,
      min: least(readings, ({ minStress }) => minStress)?.minStress,
      max: greatest(readings, ({ maxStress }) => maxStress)?.maxStress,
      peak: peak && { stress: peakOf(peak), run: peak.run },
      amplitude: greatest(readings, ({ amplitude }) => amplitude)?.amplitude,
    };
  });
}

function extremeColumns(analysis: TestAnalysis): Column<GaugeExtremes>[] {
  const stress = { kind: 'stress', beside: analysis.peak?.stress } as const;
  const hasOneRun = stressRuns(analysis).length === 1;
  return [
    gaugeColumn,
    { title: 'Place', value: placeOf },
    { title: 'From the centre bolt', kind: 'length', plain: true, value: ({ position }) => position },
    { title: 'Minimum', ...stress, value: ({ min }) => min },
    { title: 'Maximum', ...stress, value: ({ max }) => max },
    { title: 'Amplitude', ...stress, value: ({ amplitude }) => amplitude },
    {
      title: hasOneRun ? 'Note' : 'Peak in run',
      value: ({ peak }) => (peak ? (hasOneRun ? '' : peak.run) : 'No reading'),
    },
  ];
}

function placeOf({ leaf, side, face, holeAngle, rosette }: Gauge): string {
  const where = leaf === undefined ? [] : [`leaf ${leaf}`, holeAngle === undefined ? side : 'centre hole'];
  return sentence(
    [...where, rosette && 'rosette', face === 'compression' && 'compression face'].filter(Boolean).join(', '),
  );
}

/** Each gauge over all runs, in the order of the layout. Of more than `most`, those with the highest stress are kept. */
export function gaugeExtremeTable(
  layout: readonly Gauge[],
  analysis: TestAnalysis,
  most: number,
): Table<GaugeExtremes> {
  const all = gaugeExtremes(layout, analysis);
  const kept = new Set(sort(all, ({ peak }) => -Math.abs(peak?.stress ?? 0)).slice(0, most));
  return {
    title: 'Stress at each gauge',
    rows: all.filter((gauge) => kept.has(gauge)),
    columns: extremeColumns(analysis),
    tone: ({ name }) => (name === analysis.peak?.gauge ? 'neutral' : undefined),
  };
}
