import { ticks } from 'd3-array';
import { readsBendingStress } from '#app/gauges/gauge.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { MapContext, MapPart } from './context.ts';
import {
  axisPosition,
  type Curve,
  drawnSign,
  gaugeRuns,
  hasReading,
  measuredStretches,
  modelCurves,
  onGaugedFaces,
  type ReadGauge,
  type Stretch,
} from './values.ts';
import { leafColour, loadColour } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  clipped,
  line,
  polygon,
  text,
  type Point,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';
import type { MapGauge, MapLayer, StressMapData } from './stress-map-data.ts';
import { leafSymbol, REFERENCE_LINE } from '#app/drawing/scene/symbols.ts';
import { valueScale, type ValueScale } from './value-scale.ts';

const POINT_RADIUS = 3.75;
/** The bands of more leaves would hide each other. Their whiskers remain. */
const MOST_BANDS = 2;
const CRISP = { 'shape-rendering': 'crispEdges' };

type PointOf = (gauge: MapGauge, value: number) => Point;

/** The axis that the leaves and the plot share. Its grid runs up through both. */
export function drawPositionAxis({ data, layout, palette, units }: MapContext): SceneNode[] {
  const { left, right, leavesTop, plotTop, plotBottom } = layout;
  const { cantilever, clampLength } = data.pack;
  const [from, to] = [left, right].map((pixel) => units.fromSi(layout.positionOf(pixel), 'length')) as [number, number];
  const marks = ticks(cantilever ? Math.max(0, from) : from, to, (right - left) / 80).flatMap((tick) => {
    const x = layout.pixelOf(units.toSi(tick, 'length'));
    const grid =
      tick === 0
        ? line(
            [
              [x, leavesTop],
              [x, plotBottom],
            ],
            palette.outline,
            { 'stroke-dasharray': '8 3 2 3', 'stroke-width': 0.75 },
          )
        : line(
            [
              [x, data.layer ? plotTop : leavesTop],
              [x, plotBottom],
            ],
            palette.grid,
            CRISP,
          );
    return [
      grid,
      line(
        [
          [x, plotBottom],
          [x, plotBottom + 4],
        ],
        palette.outline,
        CRISP,
      ),
      centredText([x, plotBottom + 16], formatPlain(Math.abs(tick)), palette.muted),
    ];
  });
  const origin = cantilever && clampLength === 0 ? 'clamp edge' : 'centre bolt';
  const titleY = plotBottom + 31;
  return [
    ...marks,
    line(
      [
        [left, plotBottom],
        [right, plotBottom],
      ],
      palette.outline,
      CRISP,
    ),
    centredText([(left + right) / 2, titleY], units.heading(`Distance from the ${origin}`, 'length'), palette.ink),
    ...(cantilever || from >= 0 ? [] : [text([left, titleY], '← Front', palette.muted)]),
    ...(cantilever || to <= 0 ? [] : [text([right, titleY], 'Rear →', palette.muted, { 'text-anchor': 'end' })]),
  ];
}

function valueAxis({ layout, palette, units }: MapContext, layer: MapLayer, scale: ValueScale): SceneNode[] {
  const { left, right, plotTop, plotBottom } = layout;
  const middle = (plotTop + plotBottom) / 2;
  return [
    ...scale.ticks.flatMap(({ share, label }) => {
      const y = plotBottom - share * (plotBottom - plotTop);
      return [
        line(
          [
            [left, y],
            [right, y],
          ],
          label === '0' || share === 0 ? palette.outline : palette.grid,
          CRISP,
        ),
        text([left - 7, y + 4], label, palette.muted, { 'text-anchor': 'end' }),
      ];
    }),
    centredText([20, middle], units.heading(layer.title, layer.kind), palette.ink, {
      transform: `matrix(0, -1, 1, 0, ${20 - middle}, ${middle + 20})`,
    }),
  ];
}

function bands({ data, palette }: MapContext, pointOf: PointOf): SceneNode[] {
  if (new Set(data.gauges.map(({ leaf }) => leaf)).size > MOST_BANDS) return [];
  return gaugeRuns(data).flatMap(({ leaf, gauges }) => {
    const edge = (end: 'min' | 'max'): Point[] =>
      gauges.flatMap((gauge) => (gauge.band ? [pointOf(gauge, gauge.band[end])] : []));
    const corners = [...edge('max'), ...edge('min').toReversed()];
    const colour = leafColour(palette, leaf);
    const style = { 'fill-opacity': 0.08, stroke: colour, 'stroke-opacity': 0.4, 'stroke-width': 0.75 };
    return corners.length > 2 ? [polygon(corners, colour, style)] : [];
  });
}

function whisker(gauge: ReadGauge, pointOf: PointOf, colour: string): SceneNode[] {
  if (!gauge.band) return [];
  const ends = [pointOf(gauge, gauge.band.min), pointOf(gauge, gauge.band.max)];
  const caps = ends.map(([x, y]) =>
    line(
      [
        [x - 3, y],
        [x + 3, y],
      ],
      colour,
    ),
  );
  return [line(ends, colour, { opacity: 0.35 }), ...caps];
}

function measuredPoint({ palette, selected }: MapContext, gauge: ReadGauge, at: Point): SceneNode[] {
  const colour = leafColour(palette, gauge.leaf);
  const [fill, stroke] = readsBendingStress(gauge) ? [colour, palette.surface] : [palette.surface, colour];
  return [
    ...(gauge.name === selected
      ? [circle(at, POINT_RADIUS + 4.5, 'none', { stroke: palette.accent, 'stroke-width': 2 })]
      : []),
    leafSymbol(gauge.leaf, at, POINT_RADIUS + (fill === colour ? 0.75 : 0), fill, stroke),
  ];
}

/** The line through the gauges of each face and side, at each load. */
function loadStretches(data: StressMapData): Stretch[][] {
  return (data.loads ?? []).map(({ values }) =>
    measuredStretches({ ...data, gauges: data.gauges.map((gauge) => ({ ...gauge, value: values.get(gauge.name) })) }),
  );
}

/** Value against position: the model's curves, a band for a dynamic run, and the measured points. */
export function drawPlot(context: MapContext, layer: MapLayer): MapPart {
  const { data, layout, palette, units } = context;
  const { left, right, plotTop, plotBottom } = layout;
  const read = data.gauges.filter(hasReading);
  // Mirrored, both faces of a leaf have one line.
  const drawn = (all: readonly Curve[]): Stretch[] => onGaugedFaces(data.isMirrored ? [] : data.gauges, all);
  const [curves, references, loads] = [
    drawn(modelCurves(data)),
    drawn(data.reference?.curves ?? []),
    loadStretches(data),
  ];
  const values = [
    ...read.flatMap(({ value, band, face }) =>
      (band ? [value, band.min, band.max] : [value]).map((each) => drawnSign(data, { face }) * each),
    ),
    ...[...curves, ...references, ...loads.flat()].flatMap(({ points }) => points.map(({ value }) => value)),
  ];
  const scale = valueScale(values, layer, units, Math.max(3, Math.round((plotBottom - plotTop) / 42)));
  const plotted = (x: number, value: number): Point => [
    layout.pixelOf(x),
    plotBottom - scale.share(value) * (plotBottom - plotTop),
  ];
  const pointOf: PointOf = (gauge, value) =>
    plotted(axisPosition(data, gauge.side, gauge.position), drawnSign(data, gauge) * value);
  const along = ({ points }: Stretch): Point[] => points.map(({ x, value }) => plotted(x, value));

  const content = [
    ...bands(context, pointOf),
    ...curves.toReversed().map((curve) => line(along(curve), leafColour(palette, curve.leaf), { 'stroke-width': 1.6 })),
    ...references.map((curve) => line(along(curve), leafColour(palette, curve.leaf), REFERENCE_LINE)),
    ...loads.flatMap((stretches, index) => {
      const colour = loadColour(palette, index, loads.length);
      return stretches.flatMap((stretch) => [
        line(along(stretch), colour, { 'stroke-width': 1.6 }),
        ...along(stretch).map((at) => leafSymbol(stretch.leaf, at, POINT_RADIUS, colour, palette.surface)),
      ]);
    }),
    ...read.flatMap((gauge) => whisker(gauge, pointOf, leafColour(palette, gauge.leaf))),
    ...read.flatMap((gauge) => measuredPoint(context, gauge, pointOf(gauge, gauge.value))),
  ];
  return {
    nodes: [
      ...valueAxis(context, layer, scale),
      clipped([left, plotTop - 10], right - left, plotBottom - plotTop + 20, content),
    ],
    targets: read
      .map((gauge) => ({ gauge, part: 'point' as const, at: pointOf(gauge, gauge.value) }))
      .filter(({ at: [x] }) => x >= left && x <= right),
  };
}
