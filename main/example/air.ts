import { testSchema } from '#app/campaign/test.ts';
import { springSchema } from '#app/springs/spring.ts';
import type { ServiceContext } from '#main/context/context.ts';
import {
  publishedIsolator,
  publishedRig,
  publishedSleeve,
  ringDownRuns,
  sineRuns,
} from '#main/example/generate/air-runs.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';

const sleeve = {
  id: 'example-sleeve-air-spring',
  name: 'Sleeve air spring of Choi, Kwon and Choi',
  notes:
    'From Choi, Kwon and Choi, A Study on the Optimal Combination of Leaf and Air Spring for the Suspension, Table 2. The pressure is a choice of this entry.',
  type: 'air-spring',
  design: { ...publishedSleeve, gaugePressure: '4 kgf/cm2' },
};

const rig = {
  id: 'example-leaf-and-air',
  name: 'Leaf and air rig of Choi, Kwon and Choi',
  notes:
    'Their six-leaf pack at its published rate, beside their sleeve, set for 1.5 Hz. The paper gives a set deflection of 110 mm. The points on the curve are generated, not theirs.',
  type: 'leaf-air',
  design: { ...publishedRig, airOrigin: { springId: sleeve.id, title: sleeve.name } },
};

const truck = {
  id: 'example-trailing-arm',
  name: 'Truck trailing arm of Kwon and Choi',
  notes:
    'The rates and arms are from Kwon and Choi, The Characteristic Analysis on the Combination of Air and Half-long Taper Spring, Table 1. The load, roll, section and eye are made up.',
  publishedRate: { value: '31.9 kgf/mm', source: 'Kwon and Choi, section 3' },
  type: 'trailing-arm',
  design: {
    leafRate: '54 kgf/mm',
    airRate: '14.3 kgf/mm',
    leafArm: '676 mm',
    airArm: '369 mm',
    load: '4500 kgf',
    springSpacing: '900 mm',
    rollDisplacement: '10 mm',
    leafWidth: '100 mm',
    leafThickness: '40 mm',
    eyeThickness: '20 mm',
    eyeDiameter: '50 mm',
    frictionCoefficient: 0.8,
  },
};

const isolator = {
  id: 'example-isolator',
  name: 'Dual-chamber isolator of Lee and Kim',
  notes:
    'From Lee and Kim, Amplitude-dependent Complex Stiffness Modeling of Dual-chamber Pneumatic Spring for Pneumatic Vibration Isolation Table, Table 1, without a diaphragm. Their payload of 100 kg does not balance this pressure, so the balanced one is used. The points on the curves are generated, not theirs.',
  type: 'dual-chamber',
  design: publishedIsolator,
};

const vibrationTests = [
  {
    id: 'example-ring-down-test',
    title: 'Leaf and air rig, ring-down (generated)',
    springId: rig.id,
    notes:
      'Generated with a fixed seed, 4 % above the frequency of the model and with 6 % damping. Nothing here was measured.',
    runs: ringDownRuns,
  },
  {
    id: 'example-sine-test',
    title: 'Isolator, sine sweeps (generated)',
    springId: isolator.id,
    notes: 'Generated with a fixed seed from the model, with a tube 3 % narrower. Nothing here was measured.',
    runs: sineRuns,
  },
];

/** Leaves what is already there as the user has edited it. The recordings are written with those of the other tests. */
export async function addAirExamples({ workspace }: ServiceContext): Promise<void> {
  const [springs, tests] = [new SpringStore(workspace), testsOf(workspace)];
  workspace.transaction(() => {
    for (const spring of [sleeve, rig, truck, isolator].filter(({ id }) => !springs.documents.find(id))) {
      springs.save(springSchema.parse({ ...spring, tags: ['example', 'published'] }));
    }
    for (const { springId, notes, runs, ...test } of vibrationTests.filter(({ id }) => !tests.find(id))) {
      tests.put(
        testSchema.parse({
          ...test,
          ...snapshotSpring(workspace, springId),
          createdAt: new Date().toISOString(),
          conditions: { notes },
          runs: runs.map(({ id, settings }) => ({ ...settings, id, recordingId: id })),
        }),
      );
    }
  });
}
