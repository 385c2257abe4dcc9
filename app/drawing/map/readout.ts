import type { GaugePlace } from '#app/gauges/gauge.ts';
import type { CellValue } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import {
  curveAt,
  curveAtGauge,
  hasReading,
  leafName,
  modelCurves,
  onGaugedFaces,
  placeOnAxis,
  shownLeaves,
} from './values.ts';
import type { MapGauge, StressMapData } from './stress-map-data.ts';

/** What the cursor says. */
export interface Readout {
  title: string;
  rows: [label: string, value: string][];
  note?: string;
}

function placeName({ pack }: StressMapData, { side, position }: Omit<GaugePlace, 'leaf'>, units: DisplayUnits): string {
  const distance = units.format(position, 'length');
  return pack.cantilever ? distance : `${distance} ${side}`;
}

export function gaugeReadout(data: StressMapData, gauge: MapGauge, units: DisplayUnits): Readout {
  const { layer } = data;
  const rows: Readout['rows'] = [
    [leafName(data, gauge.leaf), placeName(data, gauge, units)],
    ['Face', gauge.face],
  ];
  if (gauge.holeAngle !== undefined) rows.push(['Round the hole', units.formatInput(gauge.holeAngle, 'angle')]);
  if (gauge.direction) rows.push(['Direction', units.formatInput(gauge.direction, 'angle')]);
  if (layer) {
    const format = (value: number): string => units.format(value, layer.kind);
    const [model, reference] = [modelCurves(data), data.reference?.curves ?? []].map((curves) =>
      curveAtGauge(data, curves, gauge),
    );
    rows.push([layer.title, hasReading(gauge) ? format(gauge.value) : 'no reading']);
    if (gauge.band) rows.push(['Maximum', format(gauge.band.max)], ['Minimum', format(gauge.band.min)]);
    if (model !== undefined) rows.push(['Model', format(model)]);
    if (reference !== undefined) rows.push(['FE', format(reference)]);
    for (const { label, values } of data.loads ?? [])
      if (values.has(gauge.name)) rows.push([`At ${label}`, format(values.get(gauge.name)!)]);
  }
  return { title: `Gauge ${gauge.name}`, rows, note: gauge.note };
}

/** The place under the cursor, and the model's value there for each leaf that reaches it. */
export function positionReadout(data: StressMapData, x: number, units: DisplayUnits): Readout {
  const stretches = onGaugedFaces(data.gauges, modelCurves(data));
  const rows = shownLeaves(data).flatMap((leaf) =>
    (['tension', 'compression'] as const).flatMap((face): Readout['rows'] => {
      const value = curveAt(
        stretches.filter((stretch) => stretch.face === face),
        leaf,
        x,
      );
      const label = `${leafName(data, leaf)}${face === 'tension' ? '' : ', compression face'}`;
      return value === undefined || !data.layer ? [] : [[label, units.format(value, data.layer.kind)]];
    }),
  );
  const place = placeName(data, placeOnAxis(data, x), units);
  return { title: rows.length > 0 ? `Model at ${place}` : place, rows };
}

/** Everything that the map shows, in the units shown: a header, a row for each gauge, then the model's points. */
export function mapTable(
  { gauges, layer, model, leafAlone, loads = [] }: StressMapData,
  units: DisplayUnits,
): CellValue[][] {
  const shown = (value: number | null | undefined): CellValue =>
    layer && typeof value === 'number' && !Number.isNaN(value) ? units.fromSi(value, layer.kind) : null;
  const length = (value: number): number => Number(units.fromSi(value, 'length').toPrecision(12));
  const titles = layer
    ? [layer.title, 'Minimum', 'Maximum', ...loads.map(({ label }) => `At ${label}`)].map((title) =>
        units.heading(title, layer.kind),
      )
    : [];
  const header = ['Gauge or model', 'Leaf', 'Side', units.heading('Position', 'length'), 'Face', ...titles];
  const rows = [
    ...gauges.map(({ name, leaf, side, position, face, value, band }) => [
      name,
      leafAlone ?? leaf,
      side,
      length(position),
      face,
      shown(value),
      shown(band?.min),
      shown(band?.max),
      ...loads.map(({ values }) => shown(values.get(name))),
    ]),
    ...(model?.curves ?? []).flatMap(({ leaf, side, points }) =>
      points.map(({ position, stress }) => [
        model!.label,
        leafAlone ?? leaf,
        side,
        length(position),
        'tension',
        shown(stress),
        null,
        null,
      ]),
    ),
  ];
  return [header, ...rows.map((row) => row.slice(0, header.length))];
}
