import { drawStressMap } from '#app/drawing/map/stress-map.ts';
import { analysePack, compareMethods } from '#app/springs/leaf/analyse-pack.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { siUnits as units } from '#app/units/display-units.ts';
import { designMap } from '#app/views/leaf/pack-views.ts';
import { medianMs, report, summingLoopMs } from './measure.ts';

const LOAD = 30_000;

/** Asymmetric, so that both halves are solved, with tapered ends and nip. */
const pack = leafPackSchema.parse({
  method: 'contact',
  modulus: '206 GPa',
  clampLength: '100 mm',
  leaves: Array.from({ length: 12 }, (_, index) => ({
    front: 0.7 - 0.05 * Math.max(0, index - 1),
    rear: 0.8 - 0.057 * Math.max(0, index - 1),
    width: '80 mm',
    thickness: '11 mm',
    ...(index > 1 && { tipThickness: '6 mm', taperLength: '90 mm' }),
    freeRadius: 2 - 0.05 * index,
  })),
});

const baseline = { baseline: await summingLoopMs(), baselineName: 'summing 10 million numbers' };

report('12-leaf contact solve, with assembly stress and stress curves', {
  value: await medianMs(() => analysePack(pack, LOAD), 9),
  ...baseline,
  most: 100,
});
report('12 leaves by all four methods with load-deflection curves, as the editor compares them on its worker', {
  value: await medianMs(() => compareMethods(pack, LOAD), 9),
  ...baseline,
});

const map = designMap(pack, analysePack(pack, LOAD), 'Contact solver', units);
report("Laying out their stress map, which is the window's share of the arithmetic", {
  value: await medianMs(() => drawStressMap(map, { width: 900, height: 520, theme: 'light', units }), 9),
  ...baseline,
});
