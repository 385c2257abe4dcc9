import { expect, test } from 'vitest';
import { gaugeAt, plainLeaf } from '#test/app/analysis/support.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveTest } from '#test/support/edit.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { openServices } from '#test/support/services.ts';

const spring = { id: 'leaf', name: 'Leaf', type: 'leaf-pack', design: plainLeaf };

async function newTest() {
  const services = openServices();
  await services.call('springs.save', spring);
  const gauges = [gaugeAt('CH1', 'front', 100, { baseline: '100 MPa' })];
  const created = await services.call('tests.create', { title: 'Test', springId: 'leaf', gauges });
  const addRun = (recordingId = 'road') =>
    services.call('tests.addRun', { testId: created.id, run: { name: 'Road', recordingId } });
  return { services, created, addRun };
}

test('a run that arrives during an edit is kept, and one that the edit deleted is not', async () => {
  const { services, created, addRun } = await newTest();
  const [deleted, arrived] = [await addRun(), await addRun()];
  const before = { ...created, runs: [deleted] };
  await services.call('documents.edit', {
    kind: 'test',
    id: created.id,
    before,
    after: { ...created, title: 'Edited' },
  });
  const saved = await services.call('tests.get', { id: created.id });
  expect(saved).toMatchObject({ title: 'Edited', runs: [{ id: arrived.id, name: 'Road (2)' }] });
});

test('a test keeps the spring as it was tested until it is told otherwise', async () => {
  const { services, created } = await newTest();
  await services.call('springs.save', { ...spring, design: { ...plainLeaf, modulus: '210 GPa' } });
  const { id } = created;
  expect((await services.call('tests.get', { id })).spring).toMatchObject({ revision: 1, design: { modulus: 200e9 } });
  expect((await services.call('springs.snapshot', { id: spring.id })).spring).toMatchObject({
    revision: 2,
    design: { modulus: 210e9 },
  });
});

test('a reused layout comes without the old baselines, and a deleted test comes back', async () => {
  const { services, created } = await newTest();
  const next = await services.call('tests.create', { title: 'Next', springId: 'leaf', layoutFrom: created.id });
  expect(next.gauges).toMatchObject([{ name: 'CH1', baseline: 0 }]);
  const titles = async () => (await services.call('tests.list', { springId: 'leaf' })).map(({ title }) => title);
  await services.call('tests.remove', { id: created.id });
  expect(await titles()).toEqual(['Next']);
  await services.call('tests.restore', { id: created.id });
  expect(await titles()).toEqual(['Next', 'Test']);
});

test('an edit repeats only the steps that it touches, and a lost recording stops only its run', async () => {
  const { services, created, addRun } = await newTest();
  await storeRecording([{ values: [0, 500, -500, 250] }], services.workspace.recordingFolder('road'));
  const [run] = [await addRun(), await addRun('lost')];
  const testId = created.id;
  const before = await services.call('analysis.ofTest', { testId });
  expect(before.problems).toMatchObject([{ name: 'Road (2)' }]);

  const stepNames = [];
  const runTask = services.workers.run.bind(services.workers);
  services.workers.run = (area, name, input, call) => (
    stepNames.push(...input.batch.map((step) => step.name)),
    runTask(area, name, input, call)
  );
  const stored = await services.call('tests.get', { id: testId });
  await saveTest(services.call, { ...stored, gauges: [{ ...stored.gauges[0], baseline: 3e8 }] });
  const after = await services.call('analysis.ofTest', { testId });
  expect(stepNames).toEqual(['countGauge']);
  expectClose([before.peak.stress, after.peak.stress], [2e8, 4e8]);

  const stressAt = async (time) =>
    (await services.call('analysis.stressesAt', { testId, runId: run.id, gauges: ['CH1'], time }))[0].stress;
  expectClose([await stressAt(0.005), await stressAt(0.03)], [50e6, 50e6]);
  expect(await stressAt(1)).toBeNull();
});

test('a cancelled analysis gives no result, and the next one is whole', async () => {
  const { services, created, addRun } = await newTest();
  await storeRecording([{ values: [0, 500, -500, 250] }], services.workspace.recordingFolder('road'));
  await addRun();
  const input = { testId: created.id };
  await expect(services.call('analysis.ofTest', input, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
  expect((await services.call('analysis.ofTest', input)).runs[0].gauges).toHaveLength(1);
});
