import type { Palette } from './palette.ts';
import { centredText, circle, element, line, type Point, polygon, type SceneNode } from './scene.ts';

/** Corners at unit radius, scaled to look as large as the circle that leaf 1 has. */
const SHAPES: (readonly Point[] | undefined)[] = [
  undefined,
  [
    [-0.9, -0.9],
    [0.9, -0.9],
    [0.9, 0.9],
    [-0.9, 0.9],
  ],
  [
    [0, -1.3],
    [1.2, 0.85],
    [-1.2, 0.85],
  ],
  [
    [0, -1.3],
    [1.3, 0],
    [0, 1.3],
    [-1.3, 0],
  ],
];

/** Each leaf has a shape as well as a colour, so that a grey print still tells them apart. */
export function leafSymbol(leaf: number, [x, y]: Point, radius: number, fill: string, stroke: string): SceneNode {
  // The colours repeat after eight leaves, so the shapes shift by one there.
  const corners = SHAPES[(leaf - 1 + Math.floor((leaf - 1) / 8)) % SHAPES.length];
  const style = { stroke, 'stroke-width': 1.25 };
  if (!corners) return circle([x, y], radius, fill, style);
  return polygon(
    corners.map(([dx, dy]) => [x + dx * radius, y + dy * radius]),
    fill,
    style,
  );
}

export function cross([x, y]: Point, radius: number, stroke: string): SceneNode[] {
  return [-radius, radius].map((slant) =>
    line(
      [
        [x - radius, y - slant],
        [x + radius, y + slant],
      ],
      stroke,
      { 'stroke-width': 1.25 },
    ),
  );
}

/** Points up, with its tip at the point. */
export function wedge([x, y]: Point, size: number, fill: string): SceneNode {
  return polygon(
    [
      [x, y],
      [x + 0.6 * size, y + size],
      [x - 0.6 * size, y + size],
    ],
    fill,
  );
}

/** Fills steel that has no value, so that it cannot be taken for any colour of the scale. */
export function hatching(id: string, { steel, outline }: Palette): SceneNode {
  const tile = { width: 5, height: 5 };
  return element('pattern', { id, ...tile, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' }, [
    element('rect', { ...tile, fill: steel }),
    element('rect', { ...tile, width: 1, fill: outline, opacity: 0.45 }),
  ]);
}

export function doubtMark([x, y]: Point, { warning, surface }: Palette): SceneNode[] {
  return [
    circle([x, y], 6, warning, { stroke: surface }),
    centredText([x, y + 3.5], '?', surface, { 'font-size': 10, 'font-weight': 600 }),
  ];
}

export function star([x, y]: Point, { ink, surface }: Palette): SceneNode {
  const corners = Array.from({ length: 10 }, (_, corner): Point => {
    const [radius, angle] = [corner % 2 ? 3.4 : 8, (corner * Math.PI) / 5];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
  return polygon(corners, surface, { stroke: ink, 'stroke-linejoin': 'round' });
}

export const REFERENCE_LINE = { 'stroke-width': 1.6, 'stroke-dasharray': '5 3' };
