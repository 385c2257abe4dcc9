import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { pistonAreaOf } from '#app/springs/air/dual-chamber/chambers.ts';
import { floorAmplitudeOf, payloadOf } from '#app/springs/air/dual-chamber/isolation.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { Sketch } from './sketch.ts';

export function drawDualChamber(design: DualChamber, units: DisplayUnits, theme: Theme): Scene {
  const { topVolume, bottomVolume } = design;
  // The partition divides the height as the volumes are divided, short of where the labels would collide.
  const wall = 72 + 112 * Math.min(0.65, Math.max(0.3, topVolume / (topVolume + bottomVolume)));
  const sketch = new Sketch(theme);
  sketch.box([190, 62], 140, 124, 'air');
  sketch.shape('M184 58h6V186H330V58h6V192H184z', 'steel');
  for (const sign of [-1, 1]) {
    sketch.shape(`M${260 + sign * 70} ${wall}H${260 + sign * 3}v18h${sign * 4}v-12H${260 + sign * 70}z`, 'steel');
    const fold = `M${260 + sign * 70} 62a9 9 0 0 ${sign > 0 ? 0 : 1} ${-sign * 18} 0`;
    sketch.shape(fold, 'air');
    sketch.shape(fold, 'rubber');
  }
  sketch.box([208, 40], 104, 32);
  sketch.box([176, 10], 168, 30);
  sketch.caption([260, 29], `Payload ${units.format(payloadOf(design), 'mass')}`);
  sketch.ground(160, 360, 192);
  sketch.callout([222, 54], [150, 48], 'Piston', units.format(pistonAreaOf(design), 'area'));
  sketch.callout([204, 86], [150, 92], 'Top chamber', units.formatInput(topVolume, 'volume'));
  sketch.callout([204, 172], [150, 150], 'Bottom chamber', units.formatInput(bottomVolume, 'volume'));
  sketch.callout([324, 53], [372, 44], 'Diaphragm', design.diaphragm.length > 0 ? 'from its table' : 'not counted');
  sketch.callout([314, 86], [372, 86], 'Absolute pressure', units.format(design.absolutePressure, 'pressure'));
  const tube = `Ø ${units.formatInput(design.tubeDiameter, 'length')} × ${units.formatInput(design.tubeLength, 'length')}`;
  sketch.callout([266, wall + 13], [372, 132], 'Capillary tube', tube);
  sketch.dimension([374, 176], [374, 204]);
  sketch.label([384, 186], 'start', 'Floor motion', `± ${units.formatInput(floorAmplitudeOf(design), 'microLength')}`);
  return sketch.scene();
}
