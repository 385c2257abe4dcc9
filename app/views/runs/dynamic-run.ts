import { greatest } from 'd3-array';
import type { DynamicGauge, DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { given, type Column, type Table } from '#app/presentation/table.ts';
import { cyclesColumn, damageColumn, livesOf } from '#app/views/fatigue/life-tables.ts';
import { cycleFrequencyPlot, spectrumPlot } from '#app/views/signals/frequency-plots.ts';
import { byGaugePlot, gaugeColumn } from './by-gauge.ts';
import { localDetails } from './local-stress.ts';
import { peakFigure, transducerFigures } from './run-figures.ts';
import type { RunView, ViewContext } from './run-view.ts';

type GaugeColumn = Column<DynamicGauge>;

/**
 * Every figure of a gauge in a road or rig run, for the screen, the report and the command line. Total stresses appear
 * only where the run has a baseline, and damage only where there is a curve. The report's formulas go by the keys.
 */
function gaugeColumns({ hasBaseline, gauges }: DynamicRun): GaugeColumn[] {
  const total: GaugeColumn[] = [
    { key: 'baseline', title: 'Baseline', kind: 'stress', value: (gauge) => gauge.baseline },
    { key: 'totalMin', title: 'Total min', kind: 'stress', value: (gauge) => gauge.minStress },
    { key: 'totalMax', title: 'Total max', kind: 'stress', value: (gauge) => gauge.maxStress },
    { title: 'Total mean', kind: 'stress', value: (gauge) => gauge.meanStress },
  ];
  const mean: GaugeColumn = { title: 'Dynamic mean', kind: 'stress', value: (gauge) => gauge.dynamic.mean };
  return [
    gaugeColumn,
    ...(hasBaseline ? total : []),
    { key: 'min', title: 'Dynamic min', kind: 'stress', value: (gauge) => gauge.dynamic.min },
    { key: 'max', title: 'Dynamic max', kind: 'stress', value: (gauge) => gauge.dynamic.max },
    ...(hasBaseline ? [] : [mean]),
    {
      title: 'Dynamic RMS',
      kind: 'stress',
      hint: 'About zero, without the baseline',
      value: (gauge) => gauge.dynamic.rms,
    },
    {
      key: 'amplitude',
      title: 'Amplitude',
      kind: 'stress',
      hint: 'Half of max minus min',
      value: (gauge) => gauge.amplitude,
    },
    { title: 'Spectral peak', kind: 'frequency', digits: 3, value: (gauge) => gauge.dominantFrequency },
    cyclesColumn,
    ...(gauges.some((gauge) => damageColumn.value(gauge) !== null) ? [damageColumn] : []),
  ];
}

/** The strains behind the dynamic stresses, for a reader who wants to check them. */
export function strainColumns(modulus: number): GaugeColumn[] {
  return [
    { key: 'strainMin', title: 'Strain min', kind: 'strain', value: ({ dynamic }) => dynamic.min / modulus },
    { key: 'strainMax', title: 'Strain max', kind: 'strain', value: ({ dynamic }) => dynamic.max / modulus },
  ];
}

/** The gauge that takes the most damage is marked. */
export function dynamicGaugeTable(run: DynamicRun, { fatigue }: TestAnalysis): Table<DynamicGauge> {
  const worst = livesOf(run, fatigue)?.worst;
  return {
    title: 'Stresses by gauge',
    columns: gaugeColumns(run),
    rows: run.gauges,
    tone: ({ name }) => (name === worst?.name ? 'neutral' : undefined),
  };
}

/** The range and mean of each gauge. */
export function envelopePlot(run: DynamicRun): Plot {
  return byGaugePlot(run, 'points', {
    Maximum: (gauge) => gauge.maxStress,
    Mean: (gauge) => gauge.meanStress,
    Minimum: (gauge) => gauge.minStress,
  });
}

export const widestGauge = ({ gauges }: DynamicRun): DynamicGauge | undefined =>
  greatest(gauges, ({ amplitude }) => amplitude);

/** The spectrum and the cycle frequencies at the gauge with the highest amplitude. */
export function frequencyPlots(run: DynamicRun): Plot[] {
  const { name, spectrum, cycleFrequencies } = widestGauge(run) ?? {};
  if (!name || !spectrum || !cycleFrequencies) return [];
  const pair = [spectrumPlot(name, spectrum), cycleFrequencyPlot(name, cycleFrequencies)];
  return pair.map((plot) => ({ ...plot, title: `${plot.title}: gauge ${name}, ${run.name}` }));
}

export function dynamicView(run: DynamicRun, { analysis }: ViewContext): RunView {
  const widest = widestGauge(run);
  return {
    figures: given([
      peakFigure(run),
      { label: `Maximum amplitude, gauge ${widest?.name}`, kind: 'stress', value: widest?.amplitude },
      { label: 'Its spectral peak', kind: 'frequency', digits: 3, value: widest?.dominantFrequency },
      { label: 'Duration', kind: 'time', value: run.duration },
      { label: 'Distance', kind: 'distance', plain: run.distance !== run.distanceBySpeed, value: run.distance },
      ...transducerFigures(run),
    ]),
    table: dynamicGaugeTable(run, analysis),
    details: localDetails(run),
    plots: () => [],
  };
}
