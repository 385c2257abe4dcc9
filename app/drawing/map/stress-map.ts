import type { Theme } from '#app/presentation/palette.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { GaugeTarget, MapContext } from './context.ts';
import { AXIS_HEIGHT, layOutMap, type MapLayout } from './layout.ts';
import { drawLeaves } from './leaves.ts';
import { COLOUR_BAR_HEIGHT, drawColourBar, drawKey, drawLeafNames } from './legend.ts';
import { drawMarkers } from './markers.ts';
import { drawPlot, drawPositionAxis } from './plot.ts';
import { colouredStretches, drawnSign, hasReading } from './values.ts';
import { palettes } from '#app/drawing/scene/palette.ts';
import { clipped, type Scene } from '#app/drawing/scene/scene.ts';
import type { Interval, StressMapData } from './stress-map-data.ts';
import { valueScale } from './value-scale.ts';

export interface StressMapView {
  width: number;
  /** The map grows past this when its leaves and labels need more. */
  height: number;
  theme: Theme;
  units: DisplayUnits;
  /** The part of the axis to show, in metres from the centre bolt and negative towards the front. */
  window?: Interval;
  /** The name of a gauge to stand out. */
  selected?: string;
  /** Keeps the gradients of several maps on one page apart. */
  id?: string;
}

export interface StressMapScene extends Scene {
  layout: MapLayout;
  targets: GaugeTarget[];
}

const LEAST_WIDTH = 420;
const COLOUR_TICKS = 6;

function scaleNote(exaggeration: number): string {
  const factor = formatPlain(exaggeration, 3);
  return `Tension face up, ${factor === '1' ? 'to scale' : `thickness × ${factor}`}`;
}

/** The leaves coloured by their gauges, above a plot of the same values on the same axis. */
export function drawStressMap(given: StressMapData, view: StressMapView): StressMapScene {
  const data = { ...given, gauges: given.gauges.filter(({ leaf }) => leaf <= given.pack.leaves.length) };
  const { layer } = data;
  const { units, window, selected, id = 'map' } = view;
  const width = Math.max(LEAST_WIDTH, view.width);
  const palette = palettes[view.theme];

  const keyHeight = drawKey({ data, palette, id }, width, 0, scaleNote(10.5)).height;
  const layout = layOutMap(data, {
    width,
    top: layer ? COLOUR_BAR_HEIGHT : 8,
    bottom: view.height - keyHeight,
    window,
    units,
  });
  const values = [
    ...data.gauges.filter(hasReading).map((gauge) => drawnSign(data, gauge) * gauge.value),
    ...colouredStretches(data).flatMap(({ points }) => points.map(({ value }) => value)),
  ];
  const colours = layer && valueScale(values, layer, units, COLOUR_TICKS);
  const context: MapContext = { data, layout, palette, units, colours, id, selected };

  const markers = drawMarkers(context);
  const plot = layer ? drawPlot(context, layer) : { nodes: [], targets: [] };
  const keyTop = Math.max(layout.plotBottom + AXIS_HEIGHT, view.height - keyHeight);
  const exaggeration = layout.thicknessScale / layout.lengthScale;
  return {
    width,
    height: Math.floor(keyTop + keyHeight),
    background: palette.surface,
    nodes: [
      ...drawColourBar(context),
      ...drawPositionAxis(context),
      ...drawLeafNames(context),
      clipped([layout.left, 0], layout.right - layout.left, layout.plotTop, drawLeaves(context)),
      ...markers.nodes,
      ...plot.nodes,
      ...drawKey(context, width, keyTop, scaleNote(exaggeration)).nodes,
    ],
    layout,
    targets: [...markers.targets, ...plot.targets],
  };
}
