import type { DutyCycleLife, DutyGaugeLife } from '#app/fatigue/stress/duty-cycle.ts';
import type { RigTest, RigTestGauge } from '#app/fatigue/rig-test/rig-test.ts';
import type { Axis, Plot } from '#app/presentation/plot.ts';
import type { Column, Figure, Table } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { damageCell, lifeColumns, lifeStyle } from './life-tables.ts';

function dutyColumns({ mix, gauges }: DutyCycleLife): Column<DutyGaugeLife>[] {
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

export function rigTestFigures({ preload, stroke, cycles, distance, minLoad, maxLoad, matched }: RigTest): Figure[] {
  return [
    { label: 'Cycles', kind: 'number', value: Math.round(cycles) },
    { label: 'Stroke ±', kind: 'length', digits: 3, value: stroke },
    { label: 'Preload', kind: 'force', value: preload },
    { label: 'Minimum load', kind: 'force', value: minLoad },
    { label: 'Maximum load', kind: 'force', value: maxLoad },
    { label: `Mean at ${matched.name}`, kind: 'stress', value: matched.mean },
    { label: `Amplitude at ${matched.name}`, kind: 'stress', value: matched.amplitude },
    { label: 'Stands for', kind: 'distance', ...lifeStyle, value: distance },
  ];
}

const rigTestColumns: Column<RigTestGauge>[] = [
  { title: 'Gauge', value: ({ name }) => name },
  { title: 'Stress from', value: ({ source }) => (source === 'measured' ? 'Static run' : 'Model') },
  { title: 'Mean', kind: 'stress', value: ({ mean }) => mean },
  { title: 'Amplitude', kind: 'stress', value: ({ amplitude }) => amplitude },
  {
    title: 'Rig over road damage',
    kind: 'number',
    digits: 3,
    hint: 'Above 1, the rig is harsher on this gauge than the road',
    value: ({ severity }) => severity,
  },
];

/** For one bar at each gauge. */
export function gaugeAxis(gauges: readonly { name: string }[]): Axis {
  return {
    title: 'Gauge',
    min: -0.6,
    max: gauges.length - 0.4,
    ticks: gauges.map(({ name }, value) => ({ value, label: name })),
  };
}

/** Each gauge's damage as a share of the worst gauge's on the road, with the rig test's beside it. */
export function dutyPlot({ gauges, worst }: DutyCycleLife, rigTest?: RigTest): Plot {
  const x = gauges.map((_, index) => index);
  const road = gauges.map(({ damage }) => (damage ?? NaN) / (worst.damage ?? NaN));
  const severities = gauges.map(({ name }) => rigTest?.gauges.find((gauge) => gauge.name === name)?.severity ?? NaN);
  const onRig = { name: 'Rig test', x, y: road.map((share, index) => share * severities[index]!) };
  return {
    title: 'Damage at each gauge',
    x: gaugeAxis(gauges),
    y: { title: `Share of road damage at ${worst.name}`, kind: 'percent' },
    series: [
      { name: 'Duty cycle', x, y: road, style: 'bars' },
      ...(rigTest ? [{ ...onRig, style: 'points' } as const] : []),
    ],
  };
}

/** The gauge of the shortest life is marked. */
export function dutyTable(duty: DutyCycleLife): Table<DutyGaugeLife> {
  return {
    title: 'Lives',
    columns: dutyColumns(duty),
    rows: duty.gauges,
    tone: ({ name }) => (name === duty.worst.name ? 'neutral' : undefined),
  };
}

export function describeMix({ mix }: DutyCycleLife, units: DisplayUnits): string {
  return `By distance: ${mix.map(({ run, share }) => `${units.formatInput(share, 'percent')} ${run}`).join(', ')}.`;
}

export function rigTestTable({ gauges }: RigTest): Table<RigTestGauge> {
  return { title: 'Rig stresses', columns: rigTestColumns, rows: gauges };
}
