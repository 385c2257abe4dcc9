import { escapeXml } from '#app/text/xml.ts';

type Attributes = Record<string, string | number | undefined>;

/** One SVG element. A string child is text, never markup. */
export interface SceneNode {
  tag: string;
  attributes: Attributes;
  children: (SceneNode | string)[];
}

/** A drawing as plain data, so that the screen and the report show the same thing. */
export interface Scene {
  width: number;
  height: number;
  background: string;
  nodes: SceneNode[];
}

export type Point = readonly [x: number, y: number];

export const FONT_FAMILY = "Pretendard, 'Pretendard JP', system-ui, sans-serif";
export const FONT_SIZE = 11;

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

export function element(tag: string, attributes: Attributes, children: SceneNode['children'] = []): SceneNode {
  return { tag, attributes, children };
}

export function text([x, y]: Point, content: string, fill: string, attributes: Attributes = {}): SceneNode {
  return element('text', { x, y, fill, ...attributes }, [content]);
}

export function centredText(at: Point, content: string, fill: string, attributes: Attributes = {}): SceneNode {
  return text(at, content, fill, { 'text-anchor': 'middle', ...attributes });
}

function pointList(points: readonly Point[]): string {
  return points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(' ');
}

export function line(points: readonly Point[], stroke: string, attributes: Attributes = {}): SceneNode {
  return element('polyline', {
    points: pointList(points),
    fill: 'none',
    stroke,
    'stroke-linejoin': 'round',
    ...attributes,
  });
}

export function polygon(points: readonly Point[], fill: string, attributes: Attributes = {}): SceneNode {
  return element('polygon', { points: pointList(points), fill, 'stroke-linejoin': 'round', ...attributes });
}

export function circle([cx, cy]: Point, r: number, fill: string, attributes: Attributes = {}): SceneNode {
  return element('circle', { cx, cy, r, fill, ...attributes });
}

/** Shows only what lies inside a rectangle, and keeps the coordinates. */
export function clipped([x, y]: Point, width: number, height: number, children: SceneNode[]): SceneNode {
  return element('svg', { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, children);
}

/** An estimate from the classes of character, since the core has no font to measure. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of content) {
    if (character >= '\u2e80') ems += 1;
    else if (/[\s.,:;'()|ijlftr]/.test(character)) ems += 0.33;
    else ems += /[mwMW]/.test(character) ? 0.88 : /[a-z]/.test(character) ? 0.56 : 0.64;
  }
  return ems * size;
}

function markup(node: SceneNode | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes).flatMap(([name, value]) =>
    value === undefined ? [] : [` ${name}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`],
  );
  return `<${node.tag}${attributes.join('')}>${node.children.map(markup).join('')}</${node.tag}>`;
}

/** A whole SVG document. */
export function toSvg({ width, height, background, nodes }: Scene): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
  };
  return markup(element('svg', root, [element('rect', { width, height, fill: background }), ...nodes]));
}
