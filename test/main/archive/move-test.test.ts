import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { unpackTest } from '#main/archive/move-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { quickServices } from '#test/main/report/logged-test.ts';
import { editDocument, saveTest } from '#test/support/edit.ts';
import { addPhotograph } from '#test/support/pictures.ts';
import { openServices } from '#test/support/services.ts';
import { runStaged, sampleWorkspace, samplesOf, strains } from './sample-workspace.ts';

it('moves one test with its spring, specimen, material and recordings, and overwrites nothing', async () => {
  const { services, test } = await sampleWorkspace();
  const { file } = await services.call('archive.exportTest', { testId: test.id });
  const archive = { path: services.files.pathOf(file), name: file.name };
  const other = openServices();

  const arrival = await other.call('archive.importTest', { file: other.files.adopt(archive.path) });
  expect(arrival).toEqual({ testId: test.id, title: 'Road', outcome: 'added', warnings: [] });
  expect(await other.call('tests.get', { id: test.id })).toEqual(test);
  expect((await other.call('springs.search', {})).rows).toMatchObject([{ id: 'rear', materialId: 'own' }]);
  expect(await other.call('springs.specimens', { springId: 'rear' })).toEqual([test.specimen]);
  expect(await other.call('materials.list')).toContainEqual(test.material);
  expect(readdirSync(other.workspace.recordingsFolder)).toEqual(['paved']);
  expect(samplesOf(other, 'paved')).toEqual(strains);

  expect(await runStaged(other, unpackTest, archive)).toMatchObject({ outcome: 'present' });

  const redesigned = await other.call('springs.save', flatSpring('rear', {}, { thickness: '12 mm' }));
  await other.call('tests.addRun', { testId: test.id, run: { name: 'Again', recordingId: 'paved' } });
  expect(await runStaged(other, unpackTest, archive)).toMatchObject({
    outcome: 'copy',
    warnings: [expect.stringContaining('another design')],
  });
  const tests = await other.call('tests.list', {});
  expect(Object.fromEntries(tests.map(({ title, runs }) => [title, runs]))).toEqual({ Road: 2, 'Road (copy)': 1 });
  expect(await other.call('springs.get', { id: 'rear' })).toEqual(redesigned);
});

async function withOlderFile() {
  const { services, test } = await sampleWorkspace(quickServices());
  const photograph = await addPhotograph(services, { testId: test.id }, 'Set-up');
  const { file } = await services.call('archive.exportTest', { testId: test.id });
  return { call: services.call, test, photograph, bringIn: () => services.call('archive.importTest', { file }) };
}

it('overwrites nothing among the deleted items, and makes one test of a file that comes twice', async () => {
  const { call, test, photograph, bringIn } = await withOlderFile();
  await call('tests.addRun', { testId: test.id, run: { name: 'Later', recordingId: 'other' } });
  const later = await call('tests.get', { id: test.id });
  const spring = await call('springs.save', flatSpring('rear', { notes: 'Later' }));
  await editDocument(call, 'photograph', photograph, (stored) => ({ ...stored, caption: 'Later' }));
  await call('photographs.remove', { id: photograph });
  await call('tests.remove', { id: test.id });
  await call('springs.remove', { ids: ['rear'] });

  const { testId, outcome } = await bringIn();
  expect([outcome, await bringIn()]).toEqual([
    'copy',
    { testId, title: 'Road (copy)', outcome: 'present', warnings: [] },
  ]);
  expect(await call('tests.list', {})).toMatchObject([{ id: testId, runs: 1 }]);
  expect(await call('photographs.list', { owners: [{ testId }] })).toMatchObject([{ caption: 'Set-up' }]);
  for (const { table, id } of await call('deleted.list')) await call('deleted.restore', { table, id });
  expect([await call('tests.get', { id: test.id }), await call('springs.get', { id: 'rear' })]).toEqual([
    later,
    spring,
  ]);
  expect(await call('photographs.list', { owners: [{ testId: test.id }] })).toMatchObject([{ caption: 'Later' }]);

  // The two tests have a run of one ID, and each gets its own back.
  for (const id of [test.id, testId]) {
    const stored = await call('tests.get', { id });
    await saveTest(call, { ...stored, runs: stored.runs.slice(1) });
  }
  for (const { table, id } of await call('deleted.list')) await call('deleted.restore', { table, id });
  expect((await call('tests.list', {})).map(({ runs }) => runs)).toEqual([1, 2]);
});

it('restores a deleted test that is the same as the one in the file', async () => {
  const { call, test, bringIn } = await withOlderFile();
  await call('tests.remove', { id: test.id });
  expect(await bringIn()).toMatchObject({ testId: test.id, outcome: 'restored' });
  expect([(await call('tests.list', {})).length, await call('deleted.list')]).toEqual([1, []]);
});
