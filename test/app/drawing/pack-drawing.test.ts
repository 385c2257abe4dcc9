import { extent } from 'd3-array';
import { test } from 'vitest';
import { drawPack } from '#app/drawing/pack/drawing.ts';
import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { bendLine } from '#app/springs/leaf/bend-line.ts';
import { siUnits } from '#app/units/display-units.ts';
import { expectClose } from '#test/support/close-to.ts';
import { cornersOf, nodesOf, pack } from './maps.ts';

const loaded = analysePack(pack, 5000);

test('the bend line of the main leaf ends at the deflection of its eye', () => {
  expectClose(bendLine(pack, loaded.curves[0])(0.5), loaded.halves[0].deflection, 1e-3);
});

test('length, thickness, width and deflection share one scale', () => {
  const scene = drawPack(
    { pack, bolted: loaded.assemblyCurves, loaded },
    { width: 800, height: 300, theme: 'light', units: siUnits },
  );
  const size = (node, axis) => extent(cornersOf(node), (corner) => corner[axis]).reduce((low, high) => high - low);
  const [side, , plan] = nodesOf(scene, 'polygon');
  const dashed = nodesOf(scene, 'polyline').find(({ attributes }) => attributes['stroke-dasharray'] === '5 3');
  const metres = [size(side, 1), size(plan, 1), size(dashed, 1)].map((pixels) => (1.1 * pixels) / size(side, 0));
  expectClose(metres, [0.012, 0.06, Math.max(...loaded.halves.map(({ deflection }) => deflection))], 2e-3);
});
