import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { unpackTest } from '#main/archive/move-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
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
