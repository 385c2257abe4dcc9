import { range } from 'd3-array';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { type Specimen, specimenSchema } from '#app/springs/specimen.ts';
import type { ServiceContext } from '#main/context/context.ts';

export const INSPECTED_SPRING = 'example-two-stage-pack';

export const inspectedSpecification = {
  rates: [
    { from: '1 kN', to: '4 kN', min: '58 N/mm', max: '66 N/mm' },
    { from: '7 kN', to: '10 kN', min: '135 N/mm', max: '155 N/mm' },
  ],
  freeCamber: '96 mm',
  freeCamberTolerance: '6 mm',
  checkLoad: '3 kN',
  loadedCamber: '48 mm',
  camberTolerance: '6 mm',
  maxSet: '2 mm',
  minHardness: 388,
  maxHardness: 461,
};

/** `drift` is of a tempering furnace that runs hot: the leaves are softer, take a set and lose camber. */
const batches = [
  { batch: 'G-01', heat: 'H 1041', supplier: 'Mill A', drift: 0 },
  { batch: 'G-02', heat: 'H 1041', supplier: 'Mill A', drift: 0.4 },
  { batch: 'G-03', heat: 'H 2210', supplier: 'Mill B', drift: 1 },
];
const SPRINGS_IN_BATCH = 10;

function generatedSpecimens(): Specimen[] {
  const { normal } = seededRandom(7);
  const about = (mean: number, deviation: number, step: number): number =>
    +(step * Math.round((mean + deviation * normal()) / step)).toFixed(3);
  return batches.flatMap(({ drift, ...made }) =>
    range(1, SPRINGS_IN_BATCH + 1).map((number) => {
      const [name, camber] = [`${made.batch}-${number}`, about(96.5 - 3 * drift, 0.8, 0.1)];
      const inspection = {
        freeCamber: `${camber} mm`,
        loadedCamber: `${about(camber - 48 - 2.5 * drift, 0.6, 0.1)} mm`,
        checkLoad: '3 kN',
        rates: [
          { from: '1 kN', to: '4 kN', rate: `${about(62, 0.8, 0.1)} N/mm` },
          { from: '7 kN', to: '10 kN', rate: `${about(145, 2, 0.1)} N/mm` },
        ],
        set: `${about(0.7 + 1.1 * drift, 0.2, 0.1)} mm`,
        hardness: about(428 - 30 * drift, 6, 1),
        hardnessScale: 'HB',
        generated: true,
      };
      const notes = 'Generated with a fixed seed, not measured.';
      return specimenSchema.parse({
        id: `example-${name}`,
        springId: INSPECTED_SPRING,
        name,
        ...made,
        treatment: 'Shot peened',
        notes,
        inspection,
      });
    }),
  );
}

export function addBatchExamples({ workspace }: ServiceContext): void {
  const specimens = workspace.collection('specimens', specimenSchema);
  workspace.transaction(() => {
    for (const specimen of generatedSpecimens()) if (!specimens.find(specimen.id)) specimens.put(specimen);
  });
}
