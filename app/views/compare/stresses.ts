import { extent, groups, nice, sort } from 'd3-array';
import { axisPosition } from '#app/drawing/map/values.ts';
import { type Gauge, isPlaced, type PlacedGauge, readsBendingStress } from '#app/gauges/gauge.ts';
import type { Axis, Plot, Series } from '#app/presentation/plot.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { gaugeAxis, percentColumn } from '#app/views/runs/by-gauge.ts';
import { isTotalStress } from '#app/views/runs/names.ts';
import { gaugeValues } from '#app/views/runs/stress-map.ts';
import { type StressMeasure, stressMeasureNames } from './choice.ts';
import type { ComparedRun } from './compared-runs.ts';

/** One run's stress at each gauge that has one. */
export interface RunStresses extends ComparedRun {
  stresses: ReadonlyMap<string, number>;
}

export interface ComparedStresses {
  /** `Peak total stress` */
  title: string;
  runs: RunStresses[];
  /** The runs whose stresses lack the baseline that those of the others include. */
  withoutBaseline: RunStresses[];
}

/** Gauges that are closer than this count as being at one place, m. */
const SAME_POSITION = 0.5e-3;
const AXIS_STEPS = 6;

function stressesOf({ test, analysis, run }: ComparedRun, measure: StressMeasure, load?: number): Map<string, number> {
  if (measure === 'amplitude')
    return new Map(run.kind === 'dynamic' ? run.gauges.map(({ name, amplitude }) => [name, amplitude]) : []);
  return gaugeValues(test, analysis, run, {
    show: measure === 'mean' ? 'mean' : 'peak',
    dynamic: measure === 'dynamic',
    load,
  });
}

/** Static runs are read at `load`, or without it each at its own peak. */
export function comparedStresses(
  compared: readonly ComparedRun[],
  measure: StressMeasure,
  load: number | undefined,
  units: DisplayUnits,
): ComparedStresses {
  const runs = compared.map((each) => {
    const { run, label } = each;
    const isAtLoad = run.kind === 'static' && measure !== 'amplitude';
    return {
      ...each,
      label: isAtLoad ? `${label} at ${units.format(load ?? run.peakLoad, 'force')}` : label,
      stresses: stressesOf(each, measure, load),
    };
  });
  const takesBaseline = measure === 'peak' || measure === 'mean';
  const lacking = takesBaseline ? runs.filter(({ run }) => !isTotalStress(run)) : [];
  const name = stressMeasureNames[measure];
  return {
    title: takesBaseline && lacking.length === 0 ? name.replace('stress', 'total stress') : name,
    runs,
    withoutBaseline: runs.some(({ run }) => run.hasBaseline) ? lacking : [],
  };
}

/** It includes zero. An axis that fitted itself to the figures would make a small difference look large. */
function stressAxis({ title, runs }: ComparedStresses): Axis {
  const [least = 0, most = 0] = extent(runs.flatMap(({ stresses }) => [...stresses.values()]));
  return { title, kind: 'stress', ...(least >= 0 ? { min: 0 } : most <= 0 && { max: 0 }) };
}

/** One line for each side and face of the leaf. It is broken at a gauge without a figure, and never crosses the clamp. */
function leafSeries({ test, run, stresses, label, colour }: RunStresses, leaf: number): Series[] {
  const pack = packOf(test.spring);
  const xOf = ({ side, position }: PlacedGauge): number =>
    pack ? axisPosition({ pack }, side, position) : position * (side === 'front' ? -1 : 1);
  const unrecorded = new Set(run.leftOut.filter(({ cause }) => cause === 'not-recorded').map(({ name }) => name));
  const gauges = test.gauges
    .filter(isPlaced)
    .filter((gauge) => gauge.leaf === leaf && readsBendingStress(gauge) && !unrecorded.has(gauge.name));
  if (!gauges.some(({ name }) => stresses.has(name))) return [];
  const points = groups(sort(gauges, xOf), ({ side, face }) => `${side} ${face}`).flatMap(([, stretch]) => [
    ...stretch.map((gauge) => ({ x: xOf(gauge), y: stresses.get(gauge.name) ?? NaN, name: gauge.name })),
    { x: xOf(stretch.at(-1)!), y: NaN, name: '' },
  ]);
  return [
    {
      name: label,
      colour,
      style: 'line-points',
      x: points.map(({ x }) => x),
      y: points.map(({ y }) => y),
      labels: points.map(({ name }) => name),
    },
  ];
}

/** A chart for each leaf that has a reading, all on one scale. Gauges go by their places, so their names may differ between tests. */
export function alongLeafOverlays(compared: ComparedStresses): Plot[] {
  const leaves = new Set(compared.runs.flatMap(({ test }) => test.gauges.flatMap(({ leaf }) => leaf ?? [])));
  const isHalf = compared.runs.every(({ test }) => packOf(test.spring)?.cantilever);
  const plots = sort(leaves)
    .map((leaf): Plot => ({
      title: `${compared.title} along leaf ${leaf}`,
      x: { title: isHalf ? 'From the root' : 'From the centre bolt, front negative', kind: 'length' },
      y: stressAxis(compared),
      series: compared.runs.flatMap((run) => leafSeries(run, leaf)),
    }))
    .filter(({ series }) => series.length > 0);
  const span = (along: 'x' | 'y', ...more: number[]): Partial<Axis> => {
    const [least = 0, most = 0] = extent([
      ...more,
      ...plots.flatMap(({ series }) => series.flatMap((each) => Array.from(each[along]))),
    ]);
    const [min, max] = nice(least, most, AXIS_STEPS);
    return min < max ? { min, max } : {};
  };
  const [x, y] = [span('x'), span('y', 0)];
  return plots.map((plot) => ({ ...plot, x: { ...plot.x, ...x }, y: { ...plot.y, ...y } }));
}

function gaugeNames({ runs }: ComparedStresses): string[] {
  return [...new Set(runs.flatMap(({ run }) => run.gauges.map(({ name }) => name)))];
}

/** Gauges go by their names, so this needs no positions. */
export function byGaugeOverlay(compared: ComparedStresses): Plot {
  const labels = gaugeNames(compared);
  const runs = compared.runs.filter(({ stresses }) => stresses.size > 0);
  return {
    title: `${compared.title} by gauge`,
    x: gaugeAxis(labels),
    y: stressAxis(compared),
    series: runs.map(({ label, colour, stresses }) => ({
      name: label,
      colour,
      labels,
      style: runs.length > 2 ? 'points' : 'bars',
      x: [...labels.keys()],
      y: labels.map((name) => stresses.get(name) ?? NaN),
    })),
  };
}

function isElsewhere(a: Gauge | undefined, b: Gauge | undefined): boolean {
  if (!a || !b || !isPlaced(a) || !isPlaced(b)) return false;
  const manner = ({ leaf, side, face, direction = 0, holeAngle }: Gauge): string =>
    [leaf, side, face, direction.toFixed(2), holeAngle?.toFixed(2)].join();
  return manner(a) !== manner(b) || Math.abs(a.position - b.position) > SAME_POSITION;
}

const gaugeOf = ({ test }: ComparedRun, name: string): Gauge | undefined =>
  test.gauges.find((gauge) => gauge.name === name);

/** The names that stand for different places in different tests. */
export function movedGauges(compared: ComparedStresses): string[] {
  return gaugeNames(compared).filter((name) => {
    const gauges = compared.runs.map((run) => gaugeOf(run, name));
    return gauges.some((a) => gauges.some((b) => isElsewhere(a, b)));
  });
}

/** Each run's stress, and then its difference from the first run's where the two are of one place and one kind. */
export function stressTable(compared: ComparedStresses): Table<string> {
  const [reference, ...others] = compared.runs;
  const lacksBaseline = (run: RunStresses): boolean => compared.withoutBaseline.includes(run);
  const difference = (run: RunStresses, name: string): number | null => {
    const [stress, base] = [run.stresses.get(name), reference!.stresses.get(name)];
    const isUnlike =
      lacksBaseline(run) !== lacksBaseline(reference!) || isElsewhere(gaugeOf(run, name), gaugeOf(reference!, name));
    return stress === undefined || !base || isUnlike ? null : stress / base - 1;
  };
  return {
    title: `${compared.title} at each gauge`,
    rows: gaugeNames(compared),
    columns: [
      { title: 'Gauge', value: (name) => name },
      ...compared.runs.map(({ label, stresses, colour }): Column<string> => ({
        key: `stress ${colour}`,
        title: label,
        kind: 'stress',
        value: (name) => stresses.get(name),
      })),
      ...others.map((run) => ({
        ...percentColumn(
          `${run.label}, difference`,
          (name: string) => difference(run, name),
          `From ${reference!.label}`,
        ),
        key: `difference ${run.colour}`,
      })),
    ],
  };
}
