import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { solveLeafAir } from '#app/springs/air/leaf-air/mechanics.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { Sketch } from './sketch.ts';

/** One leaf of the pack, bowed upwards from the axle seat at x = 260. */
function leaf(sketch: Sketch, halfLength: number, seat: number): void {
  const rise = 46 * (halfLength / 170) ** 2;
  const [left, right, tip] = [260 - halfLength, 260 + halfLength, seat - rise];
  sketch.shape(
    `M${left} ${tip}Q260 ${seat + rise} ${right} ${tip}v5Q260 ${seat + rise + 5} ${left} ${tip + 5}z`,
    'steel',
  );
}

export function drawLeafAir(design: LeafAir, units: DisplayUnits, theme: Theme): Scene {
  const { leafLoad, leafDeflection, airLoad, gaugePressure } = solveLeafAir(design);
  const sketch = new Sketch(theme);
  sketch.arrow([260, 6], [260, 39]);
  sketch.label([270, 15], 'start', 'Load', units.format(design.load, 'force'));
  [170, 130, 90, 50].forEach((halfLength, index) => leaf(sketch, halfLength, 140 + 5 * index));
  for (const x of [90, 430]) {
    sketch.box([x - 4, 54], 8, 34);
    sketch.pin([x, 91], 8);
  }
  sketch.box([66, 40], 388, 15);
  sketch.airSpring(260, 55, 139, 32);
  sketch.box([240, 160], 40, 26);
  sketch.ground(200, 320, 186);
  const air =
    gaugePressure === undefined
      ? ['would need a vacuum']
      : [units.format(airLoad, 'force'), units.format(gaugePressure, 'pressure')];
  sketch.callout([278, 82], [312, 74], 'Air spring', ...air);
  sketch.callout(
    [170, 130],
    [140, 160],
    `Leaf, ${units.format(design.leafRate, 'rate')}`,
    units.format(leafLoad, 'force'),
  );
  sketch.callout(
    [360, 127],
    [366, 162],
    'Held by the levelling valve',
    `${units.format(leafDeflection, 'length')} from free`,
  );
  return sketch.scene();
}
