import { groups, sort } from 'd3-array';
import type { FePoint } from '#app/campaign/fe-stresses.ts';
import type { Test } from '#app/campaign/test.ts';
import { curveAtGauge, hasReading, leafExtent } from '#app/drawing/map/values.ts';
import type { MapReference, StressMapData } from '#app/drawing/map/stress-map-data.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Table } from '#app/presentation/table.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { percentColumn } from './by-gauge.ts';

/** A leaf of an FE model reaches a little past the eye's centre. */
const PAST_THE_END = 1.1;

export const feColumns: EditColumn<FePoint>[] = [
  { key: 'leaf', title: 'Leaf', kind: 'number' },
  { key: 'position', title: 'Position', kind: 'length', hint: 'From the centre bolt, and negative towards the front' },
  { key: 'stress', title: 'Stress', kind: 'stress', hint: 'Along the leaf, on the tension face' },
];

function pointsOnSpring({ spring, feStresses }: Test): FePoint[] {
  const pack = packOf(spring);
  return (feStresses?.points ?? []).filter(({ leaf, position }) => {
    const { min, max } = (pack?.leaves[leaf - 1] && leafExtent({ pack }, leaf)) ?? { min: NaN, max: NaN };
    return position >= PAST_THE_END * min && position <= PAST_THE_END * max;
  });
}

/** Why some of what was pasted is not drawn. */
export function feWarnings(test: Test): string[] {
  const { load, points = [] } = test.feStresses ?? {};
  const strays = points.length - pointsOnSpring(test).length;
  return [
    ...(points.length > 0 && load === undefined ? ['Give the load of the FE model, and its stresses are drawn.'] : []),
    ...(strays > 0
      ? [
          `${strays} of the ${points.length} FE points are on no leaf of this spring, and are left out. Check the leaf, and the unit and sign of the position.`,
        ]
      : []),
  ];
}

/** The FE stresses in proportion to the load that a map shows. Each side is a line, since the clamp is seldom in them. */
export function feLine(test: Test, shownLoad: number, units: DisplayUnits): MapReference | undefined {
  const [load, points] = [test.feStresses?.load, sort(pointsOnSpring(test), ({ position }) => position)];
  if (load === undefined || points.length === 0) return undefined;
  const [own, shown] = [load, shownLoad].map((each) => units.format(each, 'force'));
  const curves = groups(points, ({ leaf }) => leaf).flatMap(([leaf, ofLeaf]) =>
    [-1, 1].map((side) => ({
      leaf,
      points: ofLeaf
        .filter(({ position }) => side * position >= 0)
        .map(({ position, stress }) => ({ x: position, value: (stress * shownLoad) / load })),
    })),
  );
  return {
    label: own === shown ? `FE at ${own}` : `FE at ${own}, scaled to ${shown}`,
    curves: curves.filter(({ points: { length } }) => length > 0),
  };
}

interface FeDifference {
  name: string;
  measured: number;
  calculated: number;
}

/** At the gauges that the FE line of a map reaches, signed as each gauge reads. */
export function feDifferences(data: StressMapData): Table<FeDifference> {
  return {
    title: `Gauges against ${data.reference?.label}`,
    rows: data.gauges.filter(hasReading).flatMap((gauge) => {
      const calculated = curveAtGauge(data, data.reference?.curves ?? [], gauge);
      return calculated === undefined ? [] : { name: gauge.name, measured: gauge.value, calculated };
    }),
    columns: [
      { title: 'Gauge', value: ({ name }) => name },
      { title: 'Measured', kind: 'stress', value: ({ measured }) => measured },
      { title: 'FE', kind: 'stress', value: ({ calculated }) => calculated },
      percentColumn(
        'Difference',
        ({ measured, calculated }: FeDifference) => (calculated === 0 ? null : measured / calculated - 1),
        'Of the gauge from the FE stress',
      ),
    ],
  };
}
