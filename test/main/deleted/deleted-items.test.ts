import { existsSync, readdirSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { claimFolder } from '#main/recordings/writer-claim.ts';
import { damageRow } from '#test/main/archive/sample-workspace.ts';
import { addTest } from '#test/main/import/lab-files.ts';
import { saveTest } from '#test/support/edit.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { openServices } from '#test/support/services.ts';

const SAMPLES = 1000;

async function openLab(...recordings) {
  const services = openServices();
  const { call, workspace } = services;
  for (const id of recordings)
    await storeRecording([{ name: '101', values: new Float64Array(SAMPLES) }], workspace.recordingFolder(id));
  const list = () => call('deleted.list');
  const keysOf = (items) => items.map(({ table, id }) => ({ table, id }));
  return {
    call,
    workspace,
    list,
    onDisk: () => readdirSync(workspace.recordingsFolder).sort(),
    removeAll: async () => call('deleted.removeForGood', { items: keysOf(await list()) }),
    async testOf(title, ...ids) {
      const { id } = await addTest(services, ['101'], title);
      for (const recordingId of ids)
        await call('tests.addRun', { testId: id, run: { name: recordingId, recordingId } });
      return call('tests.get', { id });
    },
    deleteRun: (test, index) => saveTest(call, { ...test, runs: test.runs.toSpliced(index, 1) }),
  };
}

it('restores a run to its place, and asks for its test first', async () => {
  const { call, list, testOf, deleteRun } = await openLab('a', 'b');
  const test = await testOf('Road', 'a', 'b');
  const run = { table: 'deleted_runs', id: test.runs[0].id };
  await deleteRun(test, 0);
  await call('tests.remove', { id: test.id });
  expect((await list()).map(({ name }) => name).sort()).toEqual(['Road', 'a, of Road']);

  await expect(call('deleted.restore', run)).rejects.toThrow('Restore the test first');
  await call('deleted.restore', { table: 'tests', id: test.id });
  await call('deleted.restore', run);
  expect(await call('tests.get', { id: test.id })).toEqual(test);
  expect(await list()).toEqual([]);
});

it('removes a test with its deleted runs, and keeps the recordings that other tests use', async () => {
  const { call, list, onDisk, testOf, deleteRun } = await openLab('own', 'dropped', 'shared', 'restorable');
  const test = await testOf('Old', 'own', 'dropped', 'shared', 'restorable');
  await testOf('In use', 'shared');
  const other = await testOf('Also deleted', 'restorable');
  await deleteRun(test, 1);
  for (const { id } of [test, other]) await call('tests.remove', { id });

  const listed = (await list()).find(({ id }) => id === test.id);
  const { bytes } = await call('deleted.removeForGood', { items: [{ table: 'tests', id: test.id }] });
  expect(onDisk()).toEqual(['restorable', 'shared']);
  expect(bytes).toBe(listed.bytes);
  expect(Math.floor(bytes / (8 * SAMPLES))).toBe(2);
  expect(await list()).toMatchObject([{ name: 'Also deleted' }]);
});

it('never removes what is not deleted, or has been restored since it was listed', async () => {
  const { call, onDisk, testOf } = await openLab('a');
  const { id } = await testOf('Road', 'a');
  await call('deleted.removeForGood', { items: [{ table: 'tests', id }] });
  expect([onDisk(), (await call('tests.list', {})).length]).toEqual([['a'], 1]);
});

it('keeps the recording behind an issued report until its test goes', async () => {
  const { call, workspace, onDisk, testOf, deleteRun, removeAll } = await openLab('a');
  const test = await testOf('Road', 'a');
  const report = JSON.stringify({ testId: test.id, sha256: 'file', state: { test } });
  workspace.statement("INSERT INTO issued_reports (id, body, updated_at) VALUES ('report', ?, '')").run(report);
  await deleteRun(test, 0);
  await removeAll();
  expect(onDisk()).toEqual(['a']);
  await call('tests.remove', { id: test.id });
  await removeAll();
  expect(onDisk()).toEqual([]);
});

it('deletes, restores and removes a recording that is in no test', async () => {
  const { call, onDisk, testOf, removeAll } = await openLab('loose', 'used');
  const loose = async () => (await call('acquisition.looseRecordings')).map(({ id }) => id);
  await testOf('Road', 'used');
  await expect(call('deleted.addRecording', { id: 'used' })).rejects.toThrow('belongs to a test');
  await call('deleted.addRecording', { id: 'loose' });
  expect(await loose()).toEqual([]);
  await call('deleted.restore', { table: 'deleted_recordings', id: 'loose' });
  expect(await loose()).toEqual(['loose']);
  await call('deleted.addRecording', { id: 'loose' });
  await removeAll();
  expect(onDisk()).toEqual(['used']);
});

it('removes nothing while one of the recordings is being written', async () => {
  const { call, workspace, onDisk, testOf, removeAll } = await openLab('a', 'live');
  await call('tests.remove', { id: (await testOf('Road', 'a', 'live')).id });
  claimFolder(workspace.recordingFolder('live'));
  await expect(removeAll()).rejects.toThrow('still being recorded');
  expect(onDisk()).toEqual(['a', 'live']);
});

it('finishes a removal that was cut short, and meanwhile restores nothing of it', async () => {
  const { call, workspace, list, onDisk, testOf, removeAll } = await openLab('a', 'b', 'c');
  const { id } = await testOf('Road', 'a', 'b');
  await call('tests.remove', { id });
  // The work stops where a kill does most harm: the recordings have gone, and the test has not.
  const stopped = vi.spyOn(workspace, 'transaction').mockImplementationOnce(() => {
    throw new Error('killed');
  });
  await expect(removeAll()).rejects.toThrow('killed');
  stopped.mockRestore();
  await expect(call('tests.restore', { id })).rejects.toThrow('"Road" is being removed for good');

  openServices(workspace.folder);
  expect([onDisk(), await list(), await call('tests.list', {})]).toEqual([['c'], [], []]);
  expect(readdirSync(workspace.folder).filter((name) => name.startsWith('removing'))).toEqual([]);
});

it('removes nothing that a damaged test may need, until that test goes too', async () => {
  const { call, workspace, list, onDisk, testOf, removeAll } = await openLab('shared');
  const [old, damaged] = [await testOf('Old', 'shared'), await testOf('In use', 'shared')];
  damageRow({ workspace }, 'tests', damaged.id, '"runs":[', '"runs";[');
  await call('tests.remove', { id: old.id });
  await expect(removeAll()).rejects.toThrow('the test "In use" is damaged');
  expect(onDisk()).toEqual(['shared']);
  await call('tests.remove', { id: damaged.id });
  expect((await list()).map(({ name }) => name).sort()).toEqual(['In use (damaged)', 'Old']);
  await removeAll();
  expect([await list(), (await call('archive.check')).faults]).toEqual([[], []]);
});

it('restores a spring to the search, and leaves its tests whole when it is removed for good', async () => {
  const { call, workspace, testOf, removeAll } = await openLab('a');
  const test = await testOf('Road', 'a');
  await call('springs.remove', { ids: ['rear'] });
  await call('deleted.restore', { table: 'springs', id: 'rear' });
  expect((await call('springs.search', {})).total).toBe(1);
  await call('springs.remove', { ids: ['rear'] });
  await removeAll();
  expect(await call('tests.get', { id: test.id })).toEqual(test);
  expect(existsSync(workspace.recordingFolder('a'))).toBe(true);
});
