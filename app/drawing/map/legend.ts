import { readsBendingStress } from '#app/gauges/gauge.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { MapContext } from './context.ts';
import { drawnSign, hasReading, isMeasured, leafName } from './values.ts';
import { leafColour, loadColour, type Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  element,
  line,
  type Point,
  type SceneNode,
  text,
  textWidth,
} from '#app/drawing/scene/scene.ts';
import type { StressMapData } from './stress-map-data.ts';
import { cross, doubtMark, leafSymbol, REFERENCE_LINE, star, wedge } from '#app/drawing/scene/symbols.ts';

export const COLOUR_BAR_HEIGHT = 44;

const MIRRORED = 'Compression gauges are drawn mirrored, with their sign reversed';
const KEY_LINE = 17;
const KEY_GAP = 18;
const SWATCH = 22;
const MARGIN = 12;

interface KeyEntry {
  label: string;
  swatch?: (centre: Point, palette: Palette) => SceneNode[];
}

/** The colour bar, with its title before it and where the colours come from after it. */
export function drawColourBar({ data, layout, palette, units, colours, id }: MapContext): SceneNode[] {
  if (!colours || !data.layer) return [];
  const title = units.heading(data.layer.title, data.layer.kind);
  const source = isMeasured(data) ? 'Colour between gauges is interpolated' : 'Calculated, on the tension face';
  const hasMirrored = data.gauges.some((gauge) => drawnSign(data, gauge) < 0);
  const x = MARGIN + textWidth(title, 12) * 1.05 + 22;
  const width = Math.max(120, Math.min(340, layout.right - x - textWidth(hasMirrored ? MIRRORED : source) - 26));
  const stops = evenlySpaced(0, 1, 33).map((offset) =>
    element('stop', { offset, 'stop-color': colours.colourAt(offset) }),
  );
  const room = width / colours.ticks.length;
  const stride = Math.ceil(Math.max(...colours.ticks.map(({ label }) => textWidth(label, 10) + 4)) / room);
  return [
    text([MARGIN, 19], title, palette.ink, { 'font-size': 12, 'font-weight': 600 }),
    element('linearGradient', { id: `${id}-bar` }, stops),
    element('rect', { x, y: 10, width, height: 10, rx: 2, fill: `url(#${id}-bar)` }),
    ...colours.ticks.flatMap(({ share, label }, index) => [
      line(
        [
          [x + share * width, 20],
          [x + share * width, 23],
        ],
        palette.outline,
      ),
      ...(index % stride === 0
        ? [centredText([x + share * width, 33], label, palette.muted, { 'font-size': 10 })]
        : []),
    ]),
    text([x + width + 22, 19], source, palette.muted),
    ...(hasMirrored ? [text([x + width + 22, 33], MIRRORED, palette.ink)] : []),
  ];
}

/** Each leaf's name beside it, with the symbol and colour that it has in the plot. */
export function drawLeafNames({ data, layout, palette }: MapContext): SceneNode[] {
  return layout.rows.flatMap(({ leaf, top, depth }) => {
    const y = top + Math.min(depth / 2, 12);
    const name = text([MARGIN + (data.layer ? 15 : 0), y + 4], leafName(data, leaf), palette.ink);
    return data.layer
      ? [leafSymbol(leaf, [MARGIN + 5, y], 4.5, leafColour(palette, leaf), palette.surface), name]
      : [name];
  });
}

const box = ([x, y]: Point, fill: string, attributes = {}): SceneNode =>
  element('rect', { x: x - 8, y: y - 4.5, width: 16, height: 9, fill, ...attributes });

const stroke = ([x, y]: Point, colour: string, attributes: object = { 'stroke-width': 1.6 }): SceneNode =>
  line(
    [
      [x - 8, y],
      [x + 8, y],
    ],
    colour,
    { ...attributes },
  );

function keyEntries(data: StressMapData, id: string): KeyEntry[] {
  const { pack, gauges, layer, model, peak, reference, loads = [] } = data;
  const measured = layer !== undefined && isMeasured(data);
  const entries: (KeyEntry | false | undefined)[] = [
    measured && { label: 'Measured', swatch: (at, { muted }) => [circle(at, 4, muted)] },
    gauges.some(({ band }) => band) && {
      label: 'Minimum to maximum',
      swatch: (at, { muted }) => [box(at, muted, { opacity: 0.3 })],
    },
    ...loads.map(({ label }, index): KeyEntry => ({
      label,
      swatch: (at, palette) => [stroke(at, loadColour(palette, index, loads.length))],
    })),
    model && { label: model.label, swatch: (at, { muted }) => [stroke(at, muted)] },
    reference && { label: reference.label, swatch: (at, { muted }) => [stroke(at, muted, REFERENCE_LINE)] },
    Boolean(model?.contacts?.length) && {
      label: 'Leaves touch',
      swatch: ([x, y], { ink }) => [wedge([x, y - 4], 7, ink)],
    },
    layer &&
      (measured || pack.clampLength > 0) && {
        label: measured ? 'Not measured' : 'Not modelled',
        swatch: (at, { outline }) => [box(at, `url(#${id}-hatch)`, { stroke: outline })],
      },
    measured &&
      !gauges.every(hasReading) && {
        label: 'No reading',
        swatch: (at, { muted }) => [circle(at, 5, 'none', { stroke: muted }), ...cross(at, 2.5, muted)],
      },
    gauges.some(({ isDoubted }) => isDoubted) && { label: 'In doubt', swatch: doubtMark },
    peak && { label: peak.label, swatch: (at, palette) => [star(at, palette)] },
    !gauges.every(readsBendingStress) && {
      label: 'At the hole or across the leaf',
      swatch: (at, { muted }) => [circle(at, 4.5, 'none', { stroke: muted, 'stroke-dasharray': '2 1.5' })],
    },
  ];
  return entries.filter((entry) => entry !== false && entry !== undefined);
}

/** The key under the map, wrapped to the width. `top` only moves it, so its height is known before the layout is. */
export function drawKey(
  { data, palette, id }: Pick<MapContext, 'data' | 'palette' | 'id'>,
  width: number,
  top: number,
  scaleNote: string,
): { nodes: SceneNode[]; height: number } {
  let [x, y] = [MARGIN, top + KEY_LINE / 2 + 2];
  const nodes = [...keyEntries(data, id), { label: scaleNote }].flatMap(({ label, swatch }: KeyEntry) => {
    const indent = swatch ? SWATCH : 0;
    const entryWidth = indent + textWidth(label);
    if (x > MARGIN && x + entryWidth > width - MARGIN) [x, y] = [MARGIN, y + KEY_LINE];
    const drawn = [...(swatch?.([x + 8, y], palette) ?? []), text([x + indent, y + 4], label, palette.muted)];
    x += entryWidth + KEY_GAP;
    return drawn;
  });
  return { nodes, height: y - top + KEY_LINE / 2 + 4 };
}
