import type { Plot } from '#app/presentation/plot.ts';
import type { CellValue, Column, Figure } from '#app/presentation/table.ts';
import type { BenchGauge, BenchTest } from '../bench-test.ts';
import type { DutyCycleLife, DutyGaugeLife } from '../duty-cycle.ts';
import type { GaugeLife, Life } from '../gauge-life.ts';

/** Scatter in fatigue life is a factor of two or more, so more digits would mislead. */
const lifeStyle = { digits: 3, estimate: true };

const lifeMeasures = [
  { key: 'repeats', title: 'Life in repeats', kind: 'number' },
  { key: 'time', title: 'Life in time', kind: 'hours' },
  { key: 'distance', title: 'Life in distance', kind: 'distance' },
] as const;

export const damageCell = ({ staticFailure, damage }: Pick<GaugeLife, 'staticFailure' | 'damage'>): CellValue =>
  staticFailure ? 'Static failure' : damage;

/** A column for each measure of life that any of the gauges has. */
export function lifeColumns(gauges: readonly GaugeLife[]): (Column<GaugeLife> & { key: keyof Life })[] {
  return lifeMeasures
    .filter(({ key }) => gauges.some(({ life }) => life && life[key] !== null))
    .map((measure) => ({ ...measure, ...lifeStyle, value: ({ life }) => life?.[measure.key] }));
}

export function lifeFigures(gauge: GaugeLife): Figure[] {
  return lifeColumns([gauge]).map(({ title, kind, value }) => ({
    label: title,
    kind,
    ...lifeStyle,
    value: value(gauge),
  }));
}

export function dutyColumns({ mix, gauges }: DutyCycleLife): Column<DutyGaugeLife>[] {
  return [
    { title: 'Gauge', value: ({ name }) => name },
    ...lifeColumns(gauges).map((column): Column<DutyGaugeLife> => ({
      ...column,
      value: (gauge) => (gauge.staticFailure ? damageCell(gauge) : column.value(gauge)),
    })),
    ...mix.map(({ run }, index): Column<DutyGaugeLife> => ({
      title: `Damage from ${run}`,
      kind: 'percent',
      digits: 3,
      value: ({ damageShares }) => damageShares[index],
    })),
  ];
}

export function benchFigures({ preload, stroke, cycles, distance, minLoad, maxLoad, matched }: BenchTest): Figure[] {
  return [
    { label: 'Cycles', kind: 'number', value: Math.round(cycles) },
    { label: 'Stroke ±', kind: 'length', digits: 3, value: stroke },
    { label: 'Preload', kind: 'force', value: preload },
    { label: 'Least load', kind: 'force', value: minLoad },
    { label: 'Greatest load', kind: 'force', value: maxLoad },
    { label: `Mean at ${matched.name}`, kind: 'stress', value: matched.mean },
    { label: `Amplitude at ${matched.name}`, kind: 'stress', value: matched.amplitude },
    { label: 'Stands for', kind: 'distance', ...lifeStyle, value: distance },
  ];
}

export const benchColumns: Column<BenchGauge>[] = [
  { title: 'Gauge', value: ({ name }) => name },
  { title: 'Stress from', value: ({ source }) => (source === 'measured' ? 'Static run' : 'Model') },
  { title: 'Mean', kind: 'stress', value: ({ mean }) => mean },
  { title: 'Amplitude', kind: 'stress', value: ({ amplitude }) => amplitude },
  {
    title: 'Bench over road damage',
    kind: 'number',
    digits: 3,
    hint: 'Above 1, the bench is harsher on this gauge than the road',
    value: ({ severity }) => severity,
  },
];

/** Each gauge's damage as a share of the worst gauge's on the road, with the bench test's beside it. */
export function dutyPlot({ gauges, worst }: DutyCycleLife, bench?: BenchTest): Plot {
  const x = gauges.map((_, index) => index);
  const road = gauges.map(({ damage }) => (damage ?? NaN) / (worst.damage ?? NaN));
  const severities = gauges.map(({ name }) => bench?.gauges.find((gauge) => gauge.name === name)?.severity ?? NaN);
  const onBench = { name: 'Bench test', x, y: road.map((share, index) => share * severities[index]!) };
  return {
    title: 'Damage at each gauge',
    x: {
      title: 'Gauge',
      min: -0.6,
      max: gauges.length - 0.4,
      ticks: gauges.map(({ name }, value) => ({ value, label: name })),
    },
    y: { title: `Share of road damage at ${worst.name}`, kind: 'percent' },
    series: [
      { name: 'Duty cycle', x, y: road, style: 'bars' },
      ...(bench ? [{ ...onBench, style: 'points' } as const] : []),
    ],
  };
}
