import { greatest } from 'd3-array';
import { modulusOf } from '#app/analysis/channels/channel-plan.ts';
import { transducerFigures } from '#app/analysis/present/run-tables.ts';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import { damageCell } from '#app/fatigue/views/life-tables.ts';
import { cycleFrequencyPlot, spectrumPlot } from '#app/signals/frequency-plots.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { figureRow, plots, table, type ReportColumn, type Sheet } from '../document.ts';
import { otherGaugeBlocks, runSubtitle } from './gauge-blocks.ts';
import { alongLeafBlocks } from './map-blocks.ts';
import type { TestSubject } from './subject.ts';

type GaugeColumn = ReportColumn<DynamicGauge>;

const ends = ['min', 'max'] as const;

/** Strain × modulus, and dynamic + baseline, as formulas. `Modulus` is a named cell of the summary. */
function stressColumns(run: DynamicRun, modulus: number, units: DisplayUnits): GaugeColumn[] {
  const divisor = Number(
    (units.toSi(1, 'stress') / (units.toSi(1, 'strain') * units.toSi(1, 'modulus'))).toPrecision(12),
  );
  const totals: GaugeColumn[] = [
    { key: 'baseline', title: 'Baseline', kind: 'stress', value: ({ baseline }) => baseline },
    ...ends.map((end): GaugeColumn => ({
      title: `Total ${end}`,
      kind: 'stress',
      value: (gauge) => gauge[`${end}Stress`],
      formula: (cell) => `${cell(end)}+${cell('baseline')}`,
    })),
  ];
  return [
    ...ends.map((end): GaugeColumn => ({
      key: `strain ${end}`,
      title: `Strain ${end}`,
      kind: 'strain',
      value: ({ dynamic }) => dynamic[end] / modulus,
    })),
    ...ends.map((end): GaugeColumn => ({
      key: end,
      title: `Dynamic ${end}`,
      kind: 'stress',
      value: ({ dynamic }) => dynamic[end],
      formula: (cell) => `${cell(`strain ${end}`)}*Modulus/${divisor}`,
    })),
    ...(run.hasBaseline ? totals : []),
    { title: run.hasBaseline ? 'Total mean' : 'Dynamic mean', kind: 'stress', value: ({ meanStress }) => meanStress },
    {
      title: 'Amplitude',
      kind: 'stress',
      value: ({ amplitude }) => amplitude,
      formula: (cell) => `(${cell('max')}-${cell('min')})/2`,
    },
  ];
}

function gaugeColumns({ test }: TestSubject, run: DynamicRun, units: DisplayUnits): GaugeColumn[] {
  const damage: GaugeColumn = { title: 'Damage', kind: 'number', value: ({ fatigue }) => damageCell(fatigue) };
  return [
    { title: 'Gauge', value: ({ name }) => name },
    ...stressColumns(run, modulusOf(test), units),
    { title: 'Dynamic RMS', kind: 'stress', value: ({ dynamic }) => dynamic.rms },
    { title: 'Spectral peak', kind: 'frequency', digits: 3, value: ({ dominantFrequency }) => dominantFrequency },
    { title: 'Cycles', kind: 'number', decimals: 1, value: ({ cycles }) => cycles },
    ...(test.fatigue ? [damage] : []),
  ];
}

export function dynamicSheet(subject: TestSubject, run: DynamicRun, units: DisplayUnits): Sheet {
  const worst = subject.analysis.fatigue?.runs.find(({ name }) => name === run.name)?.worst;
  const marked = worst ? ` The shaded gauge, ${worst.name}, takes the most damage.` : '';
  return {
    title: run.name,
    subtitle: runSubtitle(run) + marked,
    section: 'dynamic',
    layout: 'table',
    blocks: [
      ...(run.gauges.length > 0
        ? table({
            columns: gaugeColumns(subject, run, units),
            rows: run.gauges,
            tone: ({ name }) => (name === worst?.name ? 'neutral' : undefined),
          })
        : []),
      ...figureRow(run.transducers.flatMap(transducerFigures), 'Other channels'),
      ...otherGaugeBlocks(run),
      ...alongLeafBlocks(subject, run, units),
    ],
  };
}

/** The spectrum and the cycle frequencies of each run, at its gauge of greatest amplitude. */
export function frequencySheet(runs: readonly DynamicRun[]): Sheet {
  const blocks = runs.flatMap(({ name: run, gauges }) => {
    const { name, spectrum, cycleFrequencies } = greatest(gauges, ({ amplitude }) => amplitude) ?? {};
    if (!name || !spectrum || !cycleFrequencies) return [];
    const pair = [spectrumPlot(name, spectrum), cycleFrequencyPlot(name, cycleFrequencies)];
    return plots(pair.map((plot) => ({ ...plot, title: `${plot.title}: gauge ${name}, ${run}` })));
  });
  const subtitle = 'Each run at its gauge of greatest amplitude.';
  return { title: 'Frequencies', subtitle, section: 'dynamic', layout: 'form', blocks };
}
