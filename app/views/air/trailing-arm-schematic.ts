import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { airShare, solveTrailingArm } from '#app/springs/air/trailing-arm/mechanics.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { Sketch } from './sketch.ts';

const [EYE, AIR] = [60, 390];

export function drawTrailingArm(design: TrailingArm, units: DisplayUnits, theme: Theme): Scene {
  const { leafRate, airRate, leafForce, airForce } = solveTrailingArm(design);
  // To scale, short of where the labels would collide.
  const axle = EYE + (AIR - EYE) * Math.min(0.75, Math.max(0.3, airShare(design)));
  const carrying = (force: number | undefined): string[] => (force ? [units.format(force, 'force')] : []);
  const sketch = new Sketch(theme);
  sketch.ground(20, 450, 18, 'above');
  sketch.shape(`M${EYE - 22} 18h44L${EYE + 7} 92h-14z`, 'steel');
  sketch.shape(`M${EYE} 101L${axle - 18} 96H${AIR + 30}v14H${axle - 18}L${EYE} 106z`, 'steel');
  sketch.pin([EYE, 94], 12);
  sketch.airSpring(AIR, 18, 96, 34);
  sketch.box([axle - 18, 90], 36, 26);
  sketch.pin([axle, 131], 15);
  sketch.callout(
    [(EYE + axle) / 2 - 30, 102],
    [(EYE + axle) / 2 - 22, 48],
    'Half taper leaf',
    units.format(leafRate, 'rate'),
    ...carrying(leafForce),
  );
  sketch.callout([AIR + 20, 44], [442, 48], 'Air spring', units.format(airRate, 'rate'), ...carrying(airForce));
  sketch.arrow([axle, 172], [axle, 147]);
  sketch.label([axle - 22, 140], 'end', 'Axle', ...carrying(design.load));
  sketch.label([EYE, 124], 'middle', 'Eye');
  for (const [from, to, length] of [
    [EYE, axle, design.leafArm],
    [axle, AIR, design.airArm],
  ] as const) {
    sketch.dimension([from, 182], [to, 182]);
    sketch.caption([(from + to) / 2, 198], units.formatInput(length, 'length'));
  }
  return sketch.scene();
}
