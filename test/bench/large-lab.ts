import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { testSchema } from '#app/campaign/test.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { Services } from '#main/services/services.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { testsOf } from '#main/workspace/test-store.ts';

const RUNS = 5;
const SAMPLES = 2000;
const NAMES = ['101', '102', '103', '104'];

async function writeRecording(folder, { normal }) {
  const source = { kind: 'file', name: 'generated.csv', sha256: randomUUID() };
  const writer = new RecordingWriter(folder, { name: 'Generated', source, isScratch: true });
  for (const [index, name] of NAMES.entries()) {
    const strains = Array.from({ length: SAMPLES }, (_, at) => (800 - 100 * index) * Math.sin(at / 9) + normal());
    writer
      .addChannel({ name, unit: 'µε', sampleRate: 200 })
      .append(strains.map((strain) => Math.round(10 * strain) / 10));
  }
  await writer.finish();
}

/** A generated workspace of `count` tests with five recordings each. One test in ten is deleted. Ten share a spring. */
export async function writeLab(folder, count) {
  const services = new Services(folder);
  const { workspace } = services;
  const random = seededRandom(11);
  const leaf = { front: 0.5, rear: 0.5, width: 0.07, thickness: 0.014 };
  const design = { modulus: 206e9, designLoad: 5000, leaves: [leaf, leaf] };
  const gauges = NAMES.map((name, index) => ({ name, leaf: 1, side: 'front', position: 0.1 * (index + 1) }));
  for (let number = 0; number < count; number++) {
    const springId = `spring-${Math.floor(number / 10)}`;
    if (number % 10 === 0)
      await services.call('springs.save', { id: springId, name: springId, type: 'leaf-pack', design });
    const runs = Array.from({ length: RUNS }, (_, run) => ({
      id: randomUUID(),
      name: `Road ${run + 1}`,
      recordingId: randomUUID(),
    }));
    for (const { recordingId } of runs) await writeRecording(workspace.recordingFolder(recordingId), random);
    const test = {
      id: `test-${number}`,
      title: `Generated ${number}`,
      createdAt: new Date().toISOString(),
      gauges,
      runs,
    };
    workspace.transaction(() => {
      testsOf(workspace).put(
        testSchema.parse({ ...test, limits: { maxStress: 1e9 }, ...snapshotSpring(workspace, springId) }),
      );
      // Judging them all would take long. The list checks this one against the recordings just the same.
      workspace.collection('test_verdicts', z.any()).put({ id: test.id, digest: '', name: 'Pass', tone: 'good' });
      if (number % 10 === 9) testsOf(workspace).remove(test.id);
    });
  }
  await services.close();
}
