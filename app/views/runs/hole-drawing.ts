import { max } from 'd3-array';
import type { CentreHole } from '#app/analysis/result.ts';
import type { Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  element,
  line,
  text,
  type Point,
  type Scene,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';
import { valueScale } from '#app/drawing/map/value-scale.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export interface HoleDrawingOptions {
  width: number;
  height: number;
  palette: Palette;
  units: DisplayUnits;
}

const LABEL_ROOM = 48;
const LONGEST_LABEL = 12;

/**
 * A piece of the leaf from above, front to the left. Each gauge is a bar that stands on the rim of the hole, as long
 * as its stress is large, and a dashed circle marks the length of the highest stress away from the hole.
 */
export function drawCentreHole(hole: CentreHole, { width, height, palette, units }: HoleDrawingOptions): Scene {
  const reach = Math.max(40, Math.min(width / 2 - 2 * LABEL_ROOM, height / 2 - LABEL_ROOM));
  const rim = 0.3 * reach;
  const stresses = [...hole.gauges.map(({ stress }) => stress), hole.reference?.stress ?? 0];
  const greatest = max(stresses, Math.abs) || 1;
  const scale = valueScale(stresses, { title: 'Stress', kind: 'stress' }, units, 5);
  const radiusOf = (stress: number): number => rim + ((reach - rim) * Math.abs(stress)) / greatest;
  const at = (angle: number, radius: number): Point => [
    width / 2 - radius * Math.cos(angle),
    height / 2 - radius * Math.sin(angle),
  ];

  const bars = hole.gauges.flatMap(({ name, angle, stress }): SceneNode[] => {
    const bar = [at(angle, rim), at(angle, radiusOf(stress))];
    // Outside the dashed circle, which would otherwise run through the label of a shorter bar.
    const clear = Math.max(radiusOf(stress), radiusOf(hole.reference?.stress ?? 0));
    const [x, y] = at(angle, clear + 24 + 16 * Math.abs(Math.cos(angle)));
    const halo = { stroke: palette.steel, 'stroke-width': 4, 'paint-order': 'stroke', 'font-size': 12 };
    return [
      line(bar, palette.outline, { 'stroke-width': 20 }),
      line(bar, scale.colourAt(scale.share(stress)), { 'stroke-width': 18 }),
      centredText([x, y - 3], name.slice(0, LONGEST_LABEL), palette.ink, { ...halo, 'font-weight': 600 }),
      centredText([x, y + 12], units.format(stress, 'stress'), palette.ink, halo),
    ];
  });
  const away = hole.reference && [
    circle(at(0, 0), radiusOf(hole.reference.stress), 'none', { stroke: palette.muted, 'stroke-dasharray': '5 4' }),
    text(
      [10, height - 10],
      `Dashed: ${units.format(Math.abs(hole.reference.stress), 'stress')}, the highest away from the hole`,
      palette.muted,
    ),
  ];
  const nodes = [
    element('rect', { width, height, fill: palette.steel, rx: 4 }),
    line([at(0, width / 2), at(0, -width / 2)], palette.outline, { 'stroke-dasharray': '14 4 2 4', opacity: 0.6 }),
    text([10, 18], '← Front', palette.muted),
    text([width - 10, 18], 'Rear →', palette.muted, { 'text-anchor': 'end' }),
    ...(away ?? []),
    ...bars,
    circle(at(0, 0), rim, palette.surface, { stroke: palette.outline, 'stroke-width': 1.5 }),
  ];
  return { width, height, background: palette.surface, nodes };
}
