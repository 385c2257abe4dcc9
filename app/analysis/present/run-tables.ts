import type { Column, Figure } from '#app/presentation/table.ts';
import { packMethodNames } from '#app/springs/leaf/schema.ts';
import type { MethodFit } from '../model/compare-with-model.ts';
import type {
  CentreHole,
  DynamicGauge,
  DynamicRun,
  RestGauge,
  RosetteResult,
  RunComparison,
  SideComparison,
  StaticGauge,
  TransducerResult,
} from '../result.ts';
import { transducerKinds } from '../run.ts';
import { sentence } from './sentence.ts';

const gaugeName: Column<{ name: string }> = { key: 'name', title: 'Gauge', value: (gauge) => gauge.name };

/** Total stresses appear only where the run has a baseline, and damage only where there is a curve. */
export function dynamicGaugeColumns({ hasBaseline, gauges }: DynamicRun): Column<DynamicGauge>[] {
  const total: Column<DynamicGauge>[] = [
    { title: 'Baseline', kind: 'stress', value: (gauge) => gauge.baseline },
    { title: 'Total min', kind: 'stress', value: (gauge) => gauge.minStress },
    { title: 'Total max', kind: 'stress', value: (gauge) => gauge.maxStress },
    { title: 'Total mean', kind: 'stress', value: (gauge) => gauge.meanStress },
  ];
  const mean: Column<DynamicGauge> = { title: 'Dynamic mean', kind: 'stress', value: (gauge) => gauge.dynamic.mean };
  const damage: Column<DynamicGauge> = {
    title: 'Damage',
    kind: 'number',
    hint: "Miner's sum for one pass of the run",
    value: (gauge) => (gauge.fatigue.staticFailure ? 'Static failure' : gauge.damage),
  };
  return [
    gaugeName,
    ...(hasBaseline ? total : []),
    { title: 'Dynamic min', kind: 'stress', value: (gauge) => gauge.dynamic.min },
    { title: 'Dynamic max', kind: 'stress', value: (gauge) => gauge.dynamic.max },
    ...(hasBaseline ? [] : [mean]),
    {
      title: 'Dynamic RMS',
      kind: 'stress',
      hint: 'About zero, without the baseline',
      value: (gauge) => gauge.dynamic.rms,
    },
    { title: 'Amplitude', kind: 'stress', hint: 'Half of max minus min', value: (gauge) => gauge.amplitude },
    { title: 'Spectral peak', kind: 'frequency', digits: 3, value: (gauge) => gauge.dominantFrequency },
    { title: 'Cycles', kind: 'number', plain: true, value: (gauge) => gauge.cycles },
    ...(gauges.some((gauge) => damage.value(gauge) !== null) ? [damage] : []),
  ];
}

export const restGaugeColumns: Column<RestGauge>[] = [
  gaugeName,
  { title: 'Stress', kind: 'stress', hint: 'The mean reading, with the baseline', value: (gauge) => gauge.meanStress },
  { title: 'Baseline', kind: 'stress', value: (gauge) => gauge.baseline },
  {
    title: 'Scatter',
    kind: 'stress',
    digits: 2,
    hint: 'Greatest minus least reading',
    value: (gauge) => gauge.maxStress - gauge.minStress,
  },
];

function percent<Row>(title: string, value: (row: Row) => number | null, hint?: string): Column<Row> {
  return { title, kind: 'percent', decimals: 1, hint, value };
}

export const staticGaugeColumns: Column<StaticGauge>[] = [
  gaugeName,
  { title: 'Measured', kind: 'stressPerLoad', hint: 'Slope of stress on load', value: (gauge) => gauge.stressPerLoad },
  { title: 'Model', kind: 'stressPerLoad', value: (gauge) => gauge.predictedStressPerLoad },
  percent('Deviation', (gauge) => gauge.deviation, 'Measured against the model'),
  percent('Non-linearity', (gauge) => gauge.nonLinearity, 'Of the loading branch, as a share of the full output'),
  percent(
    'Hysteresis',
    (gauge) => gauge.hysteresis,
    'Widest gap between loading and unloading, as a share of the full output',
  ),
];

export const methodColumns: Column<MethodFit>[] = [
  { title: 'Method', value: (fit) => packMethodNames[fit.method] },
  percent('RMS error', (fit) => fit.rmsError, 'Of the stresses per load, without suspect gauges'),
  { title: 'Rate', kind: 'rate', value: (fit) => fit.rate },
  percent('Measured rate against it', (fit) => fit.rateDeviation),
];

export const sideColumns: Column<SideComparison>[] = [
  { title: 'Leaf', value: ({ leaf }) => String(leaf) },
  { title: 'Short side', value: ({ short }) => `${sentence(short.side)}, gauge ${short.gauge}` },
  { title: 'Short side stress', kind: 'stress', value: ({ short }) => short.stress },
  { title: 'Long side', value: ({ long }) => `${sentence(long.side)}, gauge ${long.gauge}` },
  { title: 'Long side stress', kind: 'stress', value: ({ long }) => long.stress },
  { title: 'Short over long', kind: 'number', digits: 3, value: ({ ratio }) => ratio },
];

export const holeGaugeColumns: Column<CentreHole['gauges'][number]>[] = [
  gaugeName,
  { title: 'Angle', kind: 'angle', plain: true, value: (gauge) => gauge.angle },
  { title: 'Stress', kind: 'stress', value: (gauge) => gauge.stress },
  percent('Share', (gauge) => gauge.share, 'Of the highest stress away from the hole'),
];

export function holeFigures({ spread, reference, concentration }: CentreHole): Figure[] {
  return [
    { label: 'Spread round the hole', kind: 'stress', value: spread },
    {
      label: `Highest away from it${reference ? `, gauge ${reference.name}` : ''}`,
      kind: 'stress',
      value: reference?.stress,
    },
    { label: 'Concentration', kind: 'number', digits: 3, value: concentration },
  ];
}

export const rosetteColumns: Column<RosetteResult>[] = [
  { title: 'Rosette', value: (rosette) => rosette.name },
  { title: 'Greater principal', kind: 'stress', value: (rosette) => rosette.maxStress },
  { title: 'Lesser principal', kind: 'stress', value: (rosette) => rosette.minStress },
  { title: 'Von Mises', kind: 'stress', value: (rosette) => rosette.vonMisesStress },
  { title: 'Angle', kind: 'angle', digits: 3, hint: 'From the length of the leaf', value: (rosette) => rosette.angle },
];

export function comparisonColumns({ damagePer, gauges }: RunComparison): Column<RunComparison['gauges'][number]>[] {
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
    gaugeName,
    percent('Peak difference', (gauge) => gauge.peak, 'The total stress furthest from zero'),
    percent('Amplitude difference', (gauge) => gauge.amplitude),
    percent('RMS difference', (gauge) => gauge.rms),
    ...(gauges.some((gauge) => gauge.damageRatio !== null) ? [damage] : []),
  ];
}

export function transducerFigures({ role, min, max }: TransducerResult): Figure[] {
  const kind = transducerKinds[role];
  return [
    { label: `Least ${role}`, kind, value: min },
    { label: `Greatest ${role}`, kind, value: max },
  ];
}
