import type { z } from 'zod';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import type { ServiceContext } from '#main/context/context.ts';

type StudyInput = z.input<typeof lifeStudySchema>;

const interleaves: StudyInput = {
  id: 'example-interleaves',
  name: 'Interleaves against fretting (published)',
  source:
    'Yum, Kim and Shin, "Study on Tapered Leaf Spring", table 3, which quotes earlier tests: one life for each ' +
    'interleaf, at 60 ± 45 kgf/mm² and a contact pressure of 10 kgf/mm².',
  meanStress: '60 kgf/mm2',
  specimens: [
    { batch: 'No interleaf', stress: '45 kgf/mm2', cycles: 66_000 },
    { batch: 'Mild steel', stress: '45 kgf/mm2', cycles: 104_000 },
    { batch: 'Polyacetal', stress: '45 kgf/mm2', cycles: 219_000 },
  ],
};

/** Two batches with log-normal scatter about Basquin lines of slope 5, stopped at a million cycles. */
function generatedBatches(): StudyInput {
  const random = seededRandom(60);
  const runoutCycles = 1e6;
  const batches = [
    { batch: 'Shot peened', prefix: 'A', medianAt450: 110_000 },
    { batch: 'Stress peened', prefix: 'B', medianAt450: 210_000 },
  ];
  const stresses = [520, 450, 330].flatMap((megapascals) => Array<number>(6).fill(megapascals));
  const specimens = batches.flatMap(({ batch, prefix, medianAt450 }) =>
    stresses.map((megapascals, index) => {
      const life = medianAt450 * (450 / megapascals) ** 5 * 10 ** (0.11 * random.normal());
      const runout = life > runoutCycles;
      return {
        name: `${prefix}${index + 1}`,
        batch,
        stress: megapascals * 1e6,
        cycles: runout ? runoutCycles : 100 * Math.round(life / 100),
        runout,
        fracture: runout ? '' : random.uniform() < 0.7 ? 'Clamp edge' : 'Centre hole',
      };
    }),
  );
  return {
    id: 'example-peening',
    name: 'Two peening processes (generated)',
    source: 'Generated with a fixed seed, not measured. Not for design.',
    meanStress: '590 MPa',
    requiredCycles: 100_000,
    requiredAtLevel: 450e6,
    criterion: 'b10',
    specimens,
  };
}

/** Four springs of each inspected batch on the rig. The softer steel of the last breaks sooner, and at the centre hole. */
function inspectedLives(): StudyInput {
  const random = seededRandom(11);
  const specimens = Object.entries({ 'G-01': 240_000, 'G-02': 225_000, 'G-03': 150_000 }).flatMap(([batch, median]) =>
    [1, 2, 3, 4].map((number) => ({
      name: `${batch}-${number}`,
      specimenId: `example-${batch}-${number}`,
      batch,
      stroke: '45 mm',
      cycles: 100 * Math.round((median * 10 ** (0.08 * random.normal())) / 100),
      fracture: median < 200_000 && number > 1 ? 'Centre hole' : 'Clamp edge',
    })),
  );
  const source = 'Generated with a fixed seed, not measured. Not for design.';
  return {
    id: 'example-batches',
    name: 'Three batches of the two-stage pack (generated)',
    source,
    level: 'stroke',
    specimens,
  };
}

export async function addLifeExamples({ workspace }: ServiceContext): Promise<void> {
  const studies = workspace.collection('life_studies', lifeStudySchema);
  for (const input of [generatedBatches(), interleaves, inspectedLives()]) {
    const study = lifeStudySchema.parse(input);
    if (!studies.find(study.id)) studies.put(study);
  }
}
