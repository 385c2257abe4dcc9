import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pictureSize } from '#app/attachments/picture-size.ts';
import { quickServices, roadTest } from '#test/main/report/logged-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { saveSpecimens, saveTest } from '#test/support/edit.ts';
import { addPhotograph, greyJpeg, turnedByExif } from '#test/support/pictures.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const folderOf = (services) => join(services.workspace.folder, 'files');

/** A test with a photograph, another of its specimen, and an issued report. */
async function withRecords() {
  const services = quickServices();
  const spring = await services.call('springs.save', flatSpring('rear'));
  const specimen = { id: 'a', springId: 'rear', name: 'A' };
  await saveSpecimens(services.call, 'rear', [specimen]);
  const made = await roadTest(services, { spring, specimen });
  await addPhotograph(services, { testId: made.id }, 'Set-up');
  await addPhotograph(services, { specimenId: 'a' }, 'Fracture');
  const { file } = await services.call('report.issue', {
    testId: made.id,
    number: 'TR-1',
    by: 'Test engineer',
    reason: 'Corrected',
  });
  const expected = {
    photographs: ['Set-up', 'Fracture'].map((caption) => [caption, hex(greyJpeg(caption))]),
    reports: [hex(readFileSync(services.files.pathOf(file)))],
  };
  return { services, made, expected };
}

async function attachmentsOf(services, testId) {
  const bytesOf = async (name, id) => hex(readFileSync(services.files.pathOf(await services.call(name, { id }))));
  const { specimen } = await services.call('tests.get', { id: testId });
  const photographs = await services.call('photographs.list', { owners: [{ testId }, { specimenId: specimen.id }] });
  const reports = await services.call('report.issued', { testId });
  return {
    photographs: await Promise.all(
      photographs.map(async ({ id, caption }) => [caption, await bytesOf('photographs.original', id)]),
    ),
    reports: await Promise.all(reports.map(({ id }) => bytesOf('report.issuedFile', id))),
  };
}

test('a backup carries them, and mends those that are lost or damaged', async () => {
  const { services, made, expected } = await withRecords();
  const backUp = () => services.call('archive.backUp', { folder: scratchFolder() });
  const { path: backup } = await backUp();
  const other = quickServices();
  await other.call('archive.restore', { file: other.files.adopt(backup) });
  expect(await attachmentsOf(other, made.id)).toEqual(expected);

  const [first, ...rest] = readdirSync(folderOf(services)).map((name) => join(folderOf(services), name));
  rmSync(first);
  for (const path of rest) writeFileSync(path, 'damage');
  expect((await backUp()).faults.length).toBeGreaterThanOrEqual(3);
  await expect(services.call('report.create', { subject: { kind: 'test', id: made.id } })).rejects.toThrow(
    /The photograph "/,
  );
  expect((await services.call('archive.restore', { file: services.files.adopt(backup) })).warnings).toEqual([]);
  expect(await attachmentsOf(services, made.id)).toEqual(expected);

  services.workspace.database.exec("UPDATE issued_reports SET body = json_remove(body, '$.state.test')");
  expect((await backUp()).warnings, 'a row that cannot be read does not stop a backup').toEqual([]);
});

test('a moved test carries its own and no others, once, and so does the copy of one that differs', async () => {
  const { services, made, expected } = await withRecords();
  await addPhotograph(services, { testId: (await roadTest(services)).id }, 'Of another customer');
  const other = quickServices();
  const { file } = await services.call('archive.exportTest', { testId: made.id });
  const moved = { file: other.files.adopt(services.files.pathOf(file)) };
  for (const outcome of ['added', 'present']) {
    expect(await other.call('archive.importTest', moved)).toMatchObject({ outcome, warnings: [] });
    expect(await attachmentsOf(other, made.id)).toEqual(expected);
  }
  expect(readdirSync(folderOf(other))).toHaveLength(5);

  await saveTest(other.call, { ...made, title: 'Edited' });
  const copy = await other.call('archive.importTest', moved);
  expect([await attachmentsOf(other, copy.testId), await attachmentsOf(other, made.id)]).toEqual([expected, expected]);
  const revisions = [];
  for (const testId of [made.id, copy.testId])
    revisions.push(
      (await other.call('report.issue', { testId, number: 'TR-1', by: 'Test engineer', reason: 'Corrected' })).issued
        .revision,
    );
  expect(revisions).toEqual([2, 3]);
});

test('a repeat has none, a restored test has them all, and removing for good frees their files', async () => {
  const { services, made, expected } = await withRecords();
  const repeat = await services.call('tests.repeat', { id: made.id, title: 'Next', specimen: 'B' });
  expect(await attachmentsOf(services, repeat.id)).toEqual({ photographs: [], reports: [] });

  const item = { table: 'tests', id: made.id };
  await services.call('tests.remove', { id: made.id });
  await services.call('deleted.removeForGood', { items: [] });
  await services.call('deleted.restore', item);
  expect(await attachmentsOf(services, made.id)).toEqual(expected);

  // What a kill left long ago goes too, but not what another window is writing.
  for (const name of ['.old.part', '.new.part']) writeFileSync(join(folderOf(services), name), '');
  utimesSync(join(folderOf(services), '.old.part'), 0, 0);
  await services.call('tests.remove', { id: made.id });
  const [{ bytes }] = await services.call('deleted.list');
  expect(bytes).toBeGreaterThan(expected.reports[0].length / 2);
  expect(await services.call('deleted.removeForGood', { items: [item] })).toEqual({ bytes });
  expect(readdirSync(folderOf(services))).toHaveLength(3);

  const [fracture] = await services.call('photographs.list', { owners: [{ specimenId: 'a' }] });
  await services.call('photographs.remove', { id: fracture.id });
  expect(await services.call('deleted.list')).toMatchObject([{ name: 'Fracture' }]);
  await services.call('deleted.removeForGood', { items: [{ table: 'photographs', id: fracture.id }] });
  expect(readdirSync(folderOf(services))).toEqual(['.new.part']);
});

test('only a JPEG or a PNG of a size that can be shown is taken', async () => {
  const png = (width, height) =>
    Buffer.from(
      `89504e470d0a1a0a0000000d49484452${[width, height].map((side) => side.toString(16).padStart(8, '0')).join('')}`,
      'hex',
    );
  expect(pictureSize('a', turnedByExif(greyJpeg('a')))).toEqual({ format: 'jpeg', width: 8, height: 6 });
  expect(pictureSize('a', png(4000, 3000))).toEqual({ format: 'png', width: 4000, height: 3000 });

  const services = quickServices();
  const add = async (content) =>
    services.call('photographs.add', {
      owner: { testId: 't' },
      file: await services.call('files.create', { name: 'a.jpg', content }),
      picture: greyJpeg(''),
    });
  for (const content of ['', 'GIF89a'.repeat(9), greyJpeg('cut short').subarray(0, 40)])
    await expect(add(content)).rejects.toThrow('a.jpg is not a JPEG or PNG picture');
  await expect(add(png(30_000, 30_000))).rejects.toThrow('30000 × 30000 pixels, over the limit');
  await expect(add(new Uint8Array(30_000_001))).rejects.toThrow('over the limit of 30 MB');
  await add(greyJpeg('twice'));
  await add(greyJpeg('twice'));
  expect(await services.call('photographs.list', { owners: [{ testId: 't' }] })).toHaveLength(1);
});
