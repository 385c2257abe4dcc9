import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Theme } from '#app/presentation/palette.ts';
import { solveAirSpring } from '#app/springs/air/air-spring/mechanics.ts';
import type { AirSpring } from '#app/springs/air/air-spring/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { Sketch } from './sketch.ts';

export function drawAirSpring(design: AirSpring, units: DisplayUnits, theme: Theme): Scene {
  const { load, effectiveArea, areaRate } = solveAirSpring(design);
  const sketch = new Sketch(theme);
  sketch.airSpring(260, 44, 192, 62);
  sketch.ground(180, 340, 192);
  sketch.arrow([260, 8], [260, 43]);
  sketch.label([270, 17], 'start', 'Load', units.format(load, 'force'));
  sketch.callout([296, 74], [365, 64], 'Gauge pressure', units.format(design.gaugePressure, 'pressure'));
  sketch.callout([296, 104], [365, 106], 'Volume', units.formatInput(design.volume, 'volume'));
  sketch.callout([290, 176], [365, 166], 'Piston, area rate', units.format(areaRate, 'areaRate', 3));
  sketch.dimension([208, 146], [312, 146]);
  sketch.callout([208, 146], [150, 150], 'Effective area', units.format(effectiveArea, 'area', 3));
  sketch.arrow([165, 46], [165, 84]);
  sketch.label([155, 60], 'end', 'Stroke in compression');
  if (design.height) sketch.label([150, 186], 'end', 'Design height', units.formatInput(design.height, 'length'));
  return sketch.scene();
}
