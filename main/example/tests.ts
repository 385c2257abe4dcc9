import type { z } from 'zod';
import { testSchema } from '#app/campaign/test.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { assemblyRuns, enduranceRuns, mainLeafRuns, type ExampleRun } from '#main/example/generate/example-runs.ts';
import {
  assemblyGauges,
  enduranceGauges,
  examplePack,
  mainLeafGauges,
} from '#main/example/generate/instrumented-spring.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';

type ExampleTest = Omit<z.input<typeof testSchema>, 'createdAt' | 'spring' | 'runs'> & { runs: ExampleRun[] };

const SPRING_ID = 'example-tested-spring';
const GENERATED = 'Generated from the model with a fixed seed. Nothing here was measured.';

const fatigue = {
  curve: { name: 'Example curve', amplitude: '450 MPa', cycles: 1e6, slope: 6, source: 'Invented for the example' },
  miner: 'haibach',
  meanStress: 'goodman',
  tensileStrength: '1400 MPa',
} as const;

const enduranceTest: ExampleTest = {
  id: 'example-endurance-test',
  title: 'Endurance, the last 3000 cycles (generated)',
  conditions: { notes: GENERATED },
  gauges: enduranceGauges,
  runs: enduranceRuns,
  fatigue,
};

const mainLeafTest: ExampleTest = {
  id: 'example-main-leaf-test',
  title: 'Main leaf, centre hole and rosette (generated)',
  conditions: { notes: `${GENERATED} Gauge 111 is wired backwards on purpose.` },
  gauges: mainLeafGauges,
  runs: mainLeafRuns,
};

const roadTest: ExampleTest = {
  id: 'example-road-test',
  title: 'Rear spring, rig and road (generated)',
  conditions: { notes: `${GENERATED} Gauge 212 is dead in the run with the bumper.` },
  limits: { maxStress: '1000 MPa', minLifeDistance: '100000 km', minRate: '95 N/mm', maxRate: '115 N/mm' },
  gauges: assemblyGauges,
  runs: assemblyRuns,
  fatigue: {
    ...fatigue,
    dutyCycle: [
      { run: 'Paved', share: 0.7 },
      { run: 'Unpaved', share: 0.25 },
      { run: 'Pavé, rubber pad', share: 0.05 },
    ],
    bench: { preload: '6 kN', stroke: '35 mm' },
  },
};

/** Leaves an example test that is already there as the user has edited it. Returns the id of the test to open first. */
export async function addTestExamples({ workspace, workers }: ServiceContext, call: Call): Promise<string> {
  await workers.run('example', 'writeExampleRecordings', workspace.recordingsFolder, call);
  const [springs, tests] = [new SpringStore(workspace), testsOf(workspace)];
  workspace.transaction(() => {
    if (!springs.documents.find(SPRING_ID)) {
      springs.save({
        id: SPRING_ID,
        revision: 1,
        partNumber: 'EX-200',
        name: 'Two-leaf taper spring',
        customer: '',
        tags: ['example', 'generated'],
        notes: 'An invented design, on which the example tests are generated.',
        materialId: 'sps5',
        type: 'leaf-pack',
        design: examplePack,
      });
    }
    const specimens = workspace.collection('specimens', specimenSchema);
    const firstSpecimen = specimenSchema.parse({ id: 'example-specimen', springId: SPRING_ID, name: 'No. 1' });
    const specimen = specimens.find(firstSpecimen.id) ?? specimens.put(firstSpecimen);
    for (const test of [enduranceTest, mainLeafTest, roadTest].filter(({ id }) => !tests.find(id))) {
      const runs = test.runs.map(({ id, settings }) => ({ ...settings, id, recordingId: id }));
      const createdAt = new Date().toISOString();
      tests.put(testSchema.parse({ ...test, ...snapshotSpring(workspace, SPRING_ID), specimen, createdAt, runs }));
    }
  });
  return roadTest.id;
}
