import { drawStressMap } from '#app/drawing/map/stress-map.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { siUnits } from '#app/units/display-units.ts';

const leaf = { front: 0.5, rear: 0.6, width: 0.06, thickness: 0.012, tipThickness: 0.006, tipLand: 0.1 };
export const pack = leafPackSchema.parse({ modulus: 206e9, clampLength: 0.1, leaves: [leaf, { ...leaf, front: 0.4 }] });
export const stress = { title: 'Stress', kind: 'stress' };

export function gauge(name, position, value, keys = {}) {
  return { name, leaf: 1, side: 'rear', face: 'tension', position, value, ...keys };
}

export function draw(data, view = {}) {
  return drawStressMap(
    { pack, layer: stress, ...data },
    { width: 1100, height: 520, theme: 'light', units: siUnits, ...view },
  );
}

export function nodesOf({ nodes }, tag) {
  const flatten = (node) => (typeof node === 'string' ? [] : [node, ...node.children.flatMap(flatten)]);
  return nodes.flatMap(flatten).filter((node) => node.tag === tag);
}

export function cornersOf(node) {
  return node.attributes.points.split(' ').map((pair) => pair.split(',').map(Number));
}

export const textsOf = (scene) => nodesOf(scene, 'text').map(({ children }) => children[0]);
