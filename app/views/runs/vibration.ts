import type { RingDownRun, SineRun } from '#app/analysis/result.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { Column, Figure, Table } from '#app/presentation/table.ts';
import { sweepsOf } from '#app/springs/air/dual-chamber/diaphragm.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { SinePoint, SineTest } from '#app/vibration/sine-test.ts';
import type { RunView, ViewContext } from './run-view.ts';

export function ringDownFigures({ ringDown: result, load }: RingDownRun): Figure[] {
  return [
    { label: 'Natural frequency', kind: 'frequency', value: result.naturalFrequency, hint: 'Undamped' },
    { label: 'Damping ratio', kind: 'percent', value: result.dampingRatio, digits: 3, hint: 'Of critical damping' },
    { label: 'Load', kind: 'force', value: load },
    { label: 'Damped frequency', kind: 'frequency', value: result.dampedFrequency },
    { label: 'Log decrement', kind: 'number', value: result.logDecrement, digits: 3 },
    { label: 'Cycles fitted', kind: 'number', value: result.cycles, digits: 2 },
    {
      label: 'Fit',
      kind: 'percent',
      value: result.explained,
      digits: 3,
      hint: 'The share of the variance that the curve accounts for',
    },
  ];
}

export function ringDownPlot({ ringDown: { trace }, start, transducers }: RingDownRun): Plot {
  const x = trace.times.map((time) => start + time);
  const isAcceleration = transducers.some(({ role }) => role === 'acceleration');
  return {
    title: 'Decay after the impact',
    x: { title: 'Time', kind: 'time' },
    y: isAcceleration ? { title: 'Acceleration', kind: 'acceleration' } : { title: 'Displacement', kind: 'length' },
    series: [
      { name: 'Fitted decay', x, y: trace.fitted, colour: 1, style: 'dashed' },
      { name: 'Measured', x, y: trace.measured, colour: 0 },
    ],
  };
}

const sineColumns: Column<SinePoint>[] = [
  { title: 'Amplitude', kind: 'microLength', digits: 3, value: ({ amplitude }) => amplitude },
  { title: 'Frequency', kind: 'frequency', value: ({ frequency }) => frequency },
  {
    title: 'Stiffness',
    kind: 'rate',
    hint: 'The part in phase with the displacement',
    value: ({ stiffness }) => stiffness,
  },
  { title: 'Loss factor', kind: 'number', digits: 3, value: ({ lossFactor }) => lossFactor },
  { title: 'Phase', kind: 'angle', digits: 3, hint: 'By which the force leads', value: ({ phase }) => phase },
  { title: 'Cycles', kind: 'number', plain: true, value: ({ cycles }) => cycles },
];

export function loopPlot({ loop, ellipse, amplitude, frequency }: SinePoint, units: DisplayUnits): Plot {
  const kind = amplitude < 1e-3 ? 'microLength' : 'length';
  return {
    title: `Loop at ${units.format(amplitude, kind, 3)} and ${units.format(frequency, 'frequency', 3)}`,
    x: { title: 'Displacement about its mean', kind },
    y: { title: 'Force about its mean', kind: 'force' },
    series: [
      { name: 'Measured', x: loop.displacements, y: loop.forces, style: 'points', colour: 0 },
      { name: 'Fitted ellipse', x: ellipse.displacements, y: ellipse.forces, colour: 1 },
    ],
  };
}

/** Stiffness or loss factor over frequency, with a curve for each amplitude. */
export function sweepPlot(
  { points }: Pick<SineTest, 'points'>,
  part: 'stiffness' | 'lossFactor',
  units: DisplayUnits,
): Plot {
  const series = sweepsOf(points).map((sweep): Series => ({
    name: units.format(sweep.amplitude, 'microLength', 2),
    style: 'line-points',
    x: sweep.points.map(({ frequency }) => frequency),
    y: sweep.points.map((point) => point[part]),
  }));
  const y = part === 'stiffness' ? ({ title: 'Stiffness', kind: 'rate' } as const) : { title: 'Loss factor' };
  return { title: y.title, x: { title: 'Frequency', kind: 'frequency', log: true }, y, series };
}

/** Several ring-downs, a row each. */
export function ringDownTable(runs: readonly RingDownRun[]): Table<RingDownRun> {
  const figureColumns = (runs[0] ? ringDownFigures(runs[0]) : []).map(
    ({ label, ...style }, index): Column<RingDownRun> => ({
      ...style,
      title: label,
      value: (run) => ringDownFigures(run)[index]!.value,
    }),
  );
  return { title: 'Ring-down', rows: runs, columns: [{ title: 'Run', value: ({ name }) => name }, ...figureColumns] };
}

export function ringDownView(run: RingDownRun): RunView {
  return { figures: ringDownFigures(run), details: [], plots: () => [[{ ...ringDownPlot(run), title: run.name }]] };
}

export function sineTable({ sine }: SineRun): Table<SinePoint> {
  return { title: 'Steps of the sine test', columns: sineColumns, rows: sine.points };
}

/** Stiffness and loss factor over frequency, of several runs together. */
export function sweepPlots(runs: readonly SineRun[], units: DisplayUnits): Plot[] {
  const points = runs.flatMap(({ sine }) => sine.points);
  return [sweepPlot({ points }, 'stiffness', units), sweepPlot({ points }, 'lossFactor', units)];
}

export function sineView(run: SineRun, { units }: ViewContext): RunView {
  const middle = run.sine.points[run.sine.points.length >> 1];
  return {
    figures: [],
    table: sineTable(run),
    details: [],
    plots: () => [[...sweepPlots([run], units), middle && loopPlot(middle, units)]],
  };
}
