import type { CentreHole, RosetteResult, StressRun } from '#app/analysis/result.ts';
import type { Column, Figure, Table } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { gaugeColumn, percentColumn } from './by-gauge.ts';
import { stressName } from './names.ts';
import type { RunView } from './run-view.ts';

const holeGaugeColumns: Column<CentreHole['gauges'][number]>[] = [
  gaugeColumn,
  { title: 'Angle', kind: 'angle', plain: true, value: (gauge) => gauge.angle },
  { title: 'Stress', kind: 'stress', value: (gauge) => gauge.stress },
  percentColumn('Share', (gauge) => gauge.share, 'Of the highest stress away from the hole'),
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

const rosetteColumns: Column<RosetteResult>[] = [
  { title: 'Rosette', value: (rosette) => rosette.name },
  { title: 'Greater principal', kind: 'stress', value: (rosette) => rosette.maxStress },
  { title: 'Lesser principal', kind: 'stress', value: (rosette) => rosette.minStress },
  { title: 'Von Mises', kind: 'stress', value: (rosette) => rosette.vonMisesStress },
  { title: 'Angle', kind: 'angle', digits: 3, hint: 'From the length of the leaf', value: (rosette) => rosette.angle },
];

export function holeTable({ leaf, gauges }: CentreHole): Table<CentreHole['gauges'][number]> {
  return { title: `Centre hole of leaf ${leaf}`, columns: holeGaugeColumns, rows: gauges };
}

/** The state of the spring that the stresses round the hole are of. */
export function holeState(run: StressRun, units: DisplayUnits): string {
  const state =
    run.kind === 'static'
      ? `at ${units.format(run.peakLoad, 'force')}`
      : { rest: 'at rest', dynamic: "at each gauge's own peak" }[run.kind];
  return `${sentence(stressName(run))} ${state}`;
}

export function rosetteTable({ rosettes }: StressRun): Table<RosetteResult> {
  return { title: 'Rosettes', columns: rosetteColumns, rows: rosettes };
}

export function localDetails(run: StressRun): RunView['details'] {
  return [
    ...run.centreHoles.flatMap((hole) => [holeTable(hole), { title: '', figures: holeFigures(hole) }]),
    rosetteTable(run),
  ];
}
