import { extent, pairs } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { ORIGIN, plus, type Vector } from '#app/numeric/vector.ts';
import { hangerOf } from '#app/springs/installed/shackle.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DrawingView } from './drawing.ts';
import {
  drawOutline,
  fitted,
  packOutline,
  perimeterOf,
  reachOf,
  THIN,
  type CrossSection,
  type Projection,
} from './outline.ts';
import { palettes, type Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  element,
  line,
  polygon,
  text,
  textWidth,
  type Scene,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';
import { wedge } from '#app/drawing/scene/symbols.ts';
import { valueScale, type ValueScale } from '#app/drawing/map/value-scale.ts';

export interface InstalledDrawingData {
  pack: LeafPack;
  /** From free to bump. Together they settle the scale and the colours, so that neither changes with the load. */
  frames: readonly Frame[];
  shown: Frame;
}

const MARGIN = 26;
const BAR_ROOM = 52;
const LOAD_ROOM = 62;
const DASHED = { 'stroke-dasharray': '4 3', ...THIN };

function colourBar(colours: ValueScale, { width, units }: DrawingView, palette: Palette): SceneNode[] {
  const title = units.heading('Stress', 'stress');
  const left = 34 + textWidth(title, 12);
  const length = Math.max(100, Math.min(320, width - left - 300));
  return [
    text([12, 19], title, palette.ink, { 'font-size': 12, 'font-weight': 600 }),
    ...pairs(evenlySpaced(0, 1, 65)).map(([from, to]) =>
      element('rect', {
        x: left + from * length,
        y: 10,
        width: (to - from) * length + 0.6,
        height: 10,
        fill: colours.colourAt((from + to) / 2),
      }),
    ),
    ...colours.ticks.map(({ share, label }) =>
      centredText([left + share * length, 33], label, palette.muted, { 'font-size': 10 }),
    ),
    text([width - 12, 19], 'To scale, front at the left. Dashed: unloaded', palette.muted, { 'text-anchor': 'end' }),
  ];
}

function mounts({ pack, shown }: InstalledDrawingData, { toPixel }: Projection, palette: Palette): SceneNode[] {
  const shackle = pack.installation?.shackle;
  const pin = (at: Vector): SceneNode => circle(toPixel(at), 2.5, palette.ink);
  const fixed = (at: Vector): SceneNode[] => [wedge(toPixel(at), 11, palette.ink), pin(at)];
  if (shackle) {
    const link = [hangerOf(shackle), shown.rearEye].map(toPixel);
    const style = { 'stroke-width': 6, 'stroke-linecap': 'round', opacity: 0.8 };
    return [line(link, palette.accent, style), ...fixed(ORIGIN), ...fixed(hangerOf(shackle)), pin(shown.rearEye)];
  }
  const track = [-0.05, 0.05].map((x) => toPixel(plus(shown.rearEye, { x, y: 0 })));
  return [line(track, palette.ink, DASHED), ...fixed(ORIGIN), pin(shown.rearEye)];
}

/** The side view of the installed spring at one load, coloured by the stress on the tension face. */
export function drawInstalled(data: InstalledDrawingData, view: DrawingView): Scene {
  const { pack, frames, shown } = data;
  const { width, height, units } = view;
  const palette = palettes[view.theme];
  const samples = [frames[0]!, frames[frames.length >> 1]!, frames.at(-1)!].map((frame) => packOutline(pack, frame));
  const shackle = pack.installation?.shackle;
  const reach = [...samples.flatMap(reachOf), ...(shackle ? [hangerOf(shackle)] : [])];
  const projection = fitted(reach, [MARGIN, BAR_ROOM], width - 2 * MARGIN, height - BAR_ROOM - LOAD_ROOM);
  const { toPixel } = projection;
  const stressRange = frames.flatMap(({ shapes }) => shapes.flatMap(({ stresses }) => extent(stresses) as number[]));
  // A trace of reversed stress at an eye must not turn the colours into the two-sided scale.
  const trace = 0.03 * Math.max(...stressRange);
  const coloured = stressRange.filter((stress) => Math.abs(stress) > trace);
  const colours = valueScale(coloured, { title: 'Stress', kind: 'stress' }, units, 5);

  const paint = (half: readonly CrossSection[]): SceneNode[] =>
    pairs(half).map((ends) => {
      const colour = colours.colourAt(colours.share((ends[0].stress + ends[1].stress) / 2));
      return polygon(perimeterOf(ends).map(toPixel), colour, { stroke: colour, 'stroke-width': 0.5 });
    });
  const outline = packOutline(pack, shown);
  const { front, rear } = samples[0]!.leaves[0]!;
  const [from, to] = outline.clamp[1]!.map(toPixel);
  const [x, y] = [(from![0] + to![0]) / 2, (from![1] + to![1]) / 2 + 6];
  const nodes = [
    ...colourBar(colours, view, palette),
    line(
      [...front, ...rear].map(({ upper }) => toPixel(upper)),
      palette.muted,
      DASHED,
    ),
    ...drawOutline(outline, projection, palette, paint),
    ...mounts(data, projection, palette),
    wedge([x, y], 9, palette.accent),
    element('rect', { x: x - 1, y: y + 8, width: 2, height: 20, fill: palette.accent }),
    centredText([x, y + 42], units.format(shown.figures.load, 'force'), palette.accent, { 'font-weight': 600 }),
  ];
  return { width, height, background: palette.surface, nodes };
}
