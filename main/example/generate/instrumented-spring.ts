import { gaugesSchema } from '#app/gauges/gauge-schema.ts';
import { type Gauge, isPlaced } from '#app/gauges/gauge.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { solvePack } from '#app/springs/leaf/solve-pack.ts';

/** A two-leaf asymmetric taper spring. Its dimensions are invented. */
export const examplePack = leafPackSchema.parse({
  modulus: '206 GPa',
  clampLength: '100 mm',
  designLoad: '6.5 kN',
  holeDiameter: '10 mm',
  eyeDiameter: '30 mm',
  leaves: [
    { front: '520 mm', rear: '640 mm', width: '60 mm', thickness: '13 mm', tipThickness: '7.5 mm', tipLand: '90 mm' },
    { front: '500 mm', rear: '620 mm', width: '60 mm', thickness: '13 mm', tipThickness: '6.5 mm', tipLand: '80 mm' },
  ],
});

/** From the centre bolt, mm. Gauges are numbered from the front eye to the rear one. */
const stations = [
  ...[450, 385, 320, 255, 190, 125, 65].map((at) => ({ side: 'front', position: `${at} mm` })),
  ...[65, 145, 230, 315, 400, 485, 560].map((at) => ({ side: 'rear', position: `${at} mm` })),
];

const alongLeaf = (leaf: number): object[] =>
  stations.map((station, index) => ({ name: 100 * leaf + index + 1, leaf, ...station }));

export const assemblyGauges: Gauge[] = gaugesSchema.parse([...alongLeaf(1), ...alongLeaf(2)]);

/** N */
export const RIG_PRELOAD = 6000;

const preloaded = solvePack(examplePack, RIG_PRELOAD);

/** The most stressed gauges, with the model's stress under the preload as their baselines. */
export const enduranceGauges: Gauge[] = assemblyGauges
  .filter(isPlaced)
  .filter(({ name }) => ['106', '109', '204', '209'].includes(name))
  .map((gauge) => ({
    ...gauge,
    baseline: 1e6 * Math.round(preloaded.stressAt(gauge.leaf, gauge.side, gauge.position)! / 1e6),
  }));

export const mainLeafGauges: Gauge[] = gaugesSchema.parse([
  ...alongLeaf(1),
  ...[0, 45, 90, 180, 270].map((angle, index) => ({
    name: `H${index + 1}`,
    leaf: 1,
    side: 'front',
    position: 0,
    holeAngle: `${angle}°`,
  })),
  ...[0, 45, 90].map((angle, index) => ({
    name: `R${index + 1}`,
    leaf: 1,
    side: 'rear',
    position: '190 mm',
    direction: `${angle}°`,
    rosette: 'R',
  })),
]);
