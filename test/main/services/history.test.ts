import { cpSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, it } from 'vitest';
import { siUnits } from '#app/units/display-units.ts';
import { documentFields, historyTable } from '#app/views/records/history.ts';
import { testSchema } from '#app/campaign/test.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { editDocument, saveTest } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

const thicker = (thickness) => (spring) => ({
  ...spring,
  design: { ...spring.design, leaves: [{ ...spring.design.leaves[0], thickness }] },
});

it('keeps each saved change with its time and user, through a backup, until the test is removed for good', async () => {
  const { call } = openServices();
  const start = new Date().toISOString();
  const made = await call('tests.create', { title: 'Test', gauges: [{ name: 'A' }, { name: 'B' }] });
  const { id } = made;
  await saveTest(call, { ...made, limits: { maxStress: '400 MPa' }, gauges: [{ name: 'B', baseline: '5 MPa' }] });
  await saveTest(call, await call('tests.get', { id }));
  const history = await call('documents.history', { ids: [id] });
  expect(history.map(({ user, at }) => [user, at >= start])).toEqual(Array(2).fill([userInfo().username, true]));
  const { rows } = historyTable(history, documentFields(testSchema, made), siUnits);
  expect(rows.map(({ item, before, now }) => [item, before, now])).toEqual([
    ['Limits: max stress (MPa)', 'None', '400'],
    ['Gauges "A"', '', 'Removed'],
    ['Gauges "B": baseline (MPa)', '0', '5'],
    ['All', '', 'Added'],
  ]);

  const { path } = await call('archive.backUp', { folder: scratchFolder() });
  const other = openServices();
  for (let times = 0; times < 2; times++) await other.call('archive.restore', { file: other.files.adopt(path) });
  expect(await other.call('documents.history', { ids: [id] })).toEqual(history);

  await call('tests.remove', { id });
  await call('deleted.removeForGood', { items: [{ table: 'tests', id }] });
  expect(await call('documents.history', { ids: [id] })).toEqual([]);
});

it('keeps a tested revision when its test has moved on, and makes none of an edit that is taken back', async () => {
  const { call } = openServices();
  await call('springs.save', flatSpring('a'));
  const made = await call('tests.create', { title: 'Test', springId: 'a' });
  const revisionAt = async (thickness) => (await editDocument(call, 'spring', 'a', thicker(thickness))).revision;
  const earlier = async () =>
    (await call('springs.revisions', { id: 'a' })).map(({ design }) => design.leaves[0].thickness);
  expect([await revisionAt(0.011), await revisionAt(0.01), await earlier()]).toEqual([2, 1, []]);

  await revisionAt(0.012);
  await saveTest(call, { ...made, ...(await call('springs.snapshot', { id: 'a' })) });
  expect([await revisionAt(0.01), await earlier()]).toEqual([3, [0.012, 0.01]]);
  await expect(editDocument(call, 'spring', 'a@1', thicker(0.02))).rejects.toThrow('cannot be changed');
});

it('finds the earlier revisions of a workspace of format 2 in its tests', async () => {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, '../../fixtures/workspace-2'), folder, { recursive: true });
  const database = new DatabaseSync(join(folder, DATABASE_FILE));
  database.exec("UPDATE springs SET body = json_set(body, '$.revision', 7) WHERE id = 'pack'");
  const tested = JSON.parse(
    database.prepare("SELECT body -> 'spring' AS spring FROM tests WHERE body ->> '$.spring.id' = 'pack'").get().spring,
  );
  database.close();
  expect(await openServices(folder).call('springs.revisions', { id: 'pack' })).toEqual([
    { ...tested, id: `pack@${tested.revision}` },
  ]);
});
