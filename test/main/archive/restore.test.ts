import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { saveDailyCopy, todaysCopy } from '#main/archive/daily-copy.ts';
import { recover } from '#main/archive/recover.ts';
import { withStaging } from '#main/archive/staging.ts';
import { CHUNK_LENGTH } from '#main/recordings/layout.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { quickServices, roadTest } from '#test/main/report/logged-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { runCli } from '#test/support/cli.ts';
import { saveTest } from '#test/support/edit.ts';
import { addPhotograph, greyJpeg } from '#test/support/pictures.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import {
  damageManifest,
  damageRow,
  damageSecondChunk,
  sampleWorkspace,
  samplesOf,
  strains,
} from './sample-workspace.ts';

const backUp = async ({ call }) => (await call('archive.backUp', { folder: scratchFolder() })).path;
const restore = ({ call, files }, path) => call('archive.restore', { file: files.adopt(path) });
const preview = ({ call, files }, path) => call('archive.previewRestore', { file: files.adopt(path) });
const faultsOf = async ({ call }) => (await call('archive.check')).faults;
const command = ({ workspace }, ...args) => runCli(['workspace', ...args, '--workspace', workspace.folder]);
const lab = () => sampleWorkspace(quickServices());

describe('a backup of a damaged workspace', () => {
  it('is written beside the earlier one, ends with status 2, and its restore names what is missing', async () => {
    const { services, test } = await lab();
    await services.call('tests.addRun', { testId: test.id, run: { name: 'Gravel', recordingId: 'other' } });
    const folder = scratchFolder();
    const path = join(folder, 'lab.slbackup');
    writeFileSync(path, 'the last good backup');
    damageSecondChunk(services, 'paved');
    rmSync(services.workspace.recordingFolder('other'), { recursive: true });

    const { status, stderr } = await command(services, 'backup', path);
    expect([status, readdirSync(folder)]).toEqual([2, ['lab damaged.slbackup', 'lab.slbackup']]);
    expect(stderr).toMatch(/run "Gravel" in "Road" is missing[^]*8192 samples.*run "Paved" in "Road"/);
    expect(readFileSync(path, 'utf8')).toBe('the last good backup');
    expect(await backUp(services)).toMatch(/ damaged\.slbackup$/);
    expect(await services.call('archive.lastBackup')).toBeUndefined();

    expect((await restore(quickServices(), join(folder, 'lab damaged.slbackup'))).warnings).toEqual([
      expect.stringContaining('8192 samples'),
      expect.stringContaining('run "Gravel" in "Road" is missing'),
    ]);
  });

  it('never puts a damaged row in the place of a sound one', async () => {
    const { services, test } = await lab();
    const good = await backUp(services);
    damageRow(services, 'tests', test.id, '"position":0.1', '"position":0.3');
    const bad = await backUp(services);
    await restore(services, good);
    expect((await restore(services, bad)).warnings).toEqual([]);
    expect(await services.call('tests.get', { id: test.id })).toEqual(test);
    expect((await restore(quickServices(), bad)).warnings).toEqual([
      expect.stringContaining('The test "Road" is damaged in this backup'),
    ]);
  });
});

describe('a restore', () => {
  it('gives a new workspace every row of every table, deleted or not', async () => {
    const { services, test } = await lab();
    await saveTest(services.call, { ...test, runs: [] });
    await services.call('tests.remove', { id: test.id });
    await services.call('springs.remove', { ids: ['front'] });
    await services.call('deleted.addRecording', { id: 'other' });
    const other = quickServices();
    await restore(other, await backUp(services));

    const contents = ({ workspace: { database } }) =>
      database
        .prepare("SELECT name FROM sqlite_schema WHERE type = 'table'")
        .all()
        .map(({ name }) => [name, database.prepare(`SELECT * FROM ${name} NOT INDEXED`).all()]);
    expect(contents(other)).toEqual(contents(services));
    expect(await other.call('deleted.list')).toHaveLength(4);
  });

  it('says first what it will change, and moves later runs to the deleted items', async () => {
    const { services, test } = await lab();
    await services.call('springs.remove', { ids: ['front'] });
    const path = await backUp(services);
    await services.call('springs.restore', { ids: ['front'] });
    await services.call('tests.addRun', { testId: test.id, run: { name: 'Gravel', recordingId: 'other' } });
    const later = await services.call('tests.get', { id: test.id });
    const changes = [
      'Test "Road" loses 1 later run to Deleted items: "Gravel".',
      'Moved to Deleted items: spring "front".',
      'Edits since the backup are undone in: test "Road".',
    ];

    expect(await command(services, 'restore', path, '--dry-run')).toMatchObject({ stdout: `${changes.join('\n')}\n` });
    expect(await preview(services, path)).toEqual(changes);
    expect(await services.call('tests.get', { id: test.id })).toEqual(later);
    await restore(services, path);
    expect(await services.call('tests.get', { id: test.id })).toEqual(test);
    expect(await services.call('springs.search', {})).toMatchObject({ total: 1 });
    const [run] = await services.call('deleted.list');
    expect(run.name).toBe('Gravel, of Road');
    await services.call('deleted.restore', { table: run.table, id: run.id });
    expect(await services.call('tests.get', { id: test.id })).toEqual(later);
  });

  it('mends a manifest, which is not read while it is damaged', async () => {
    const { services, test } = await lab();
    const analyse = () => services.call('analysis.ofTest', { testId: test.id });
    const [path, before] = [await backUp(services), await analyse()];
    damageManifest(services, 'paved', '"sampleRate": 100', '"sampleRate": 500');
    expect(await analyse()).toMatchObject({
      peak: null,
      problems: [{ message: expect.stringContaining('is damaged') }],
    });
    expect(await faultsOf(services)).toEqual([expect.stringMatching(/recording\.json is damaged.*run "Paved"/)]);
    expect(await restore(services, path)).toMatchObject({ recordings: 1, warnings: [] });
    expect(await analyse()).toEqual(before);
  });

  it('mends a recording that has grown since, and keeps its later samples', async () => {
    const services = quickServices();
    const header = { name: 'Rig', source: { kind: 'generated', name: 'Test' }, live: true };
    const writer = new RecordingWriter(services.workspace.recordingFolder('rig'), header);
    const channel = writer.addChannel({ name: '101', unit: 'µε', sampleRate: 100 });
    channel.append(strains.slice(0, 2 * CHUNK_LENGTH));
    await writer.flush();
    const path = await backUp(services);
    channel.append([...strains.slice(2 * CHUNK_LENGTH), ...strains]);
    await writer.finish();
    damageSecondChunk(services, 'rig');

    expect(await restore(services, path)).toMatchObject({ recordings: 1, warnings: [] });
    expect(samplesOf(services, 'rig')).toEqual([...strains, ...strains]);
  });

  it('takes out a damaged row that it cannot mend, and says so first', async () => {
    const { services } = await lab();
    const path = await backUp(services);
    await services.call('life.save', { id: 'later', name: 'Later lives' });
    await services.call('springs.save', flatSpring('later'));
    damageRow(services, 'life_studies', 'later', '{', '[');
    await expect(services.call('life.list')).rejects.toThrow('The life study "Later lives" is damaged');
    expect(await preview(services, path)).toEqual([expect.stringMatching(/^Taken out.*life study "Later lives"/)]);
    expect(existsSync((await restore(services, path)).safetyCopy)).toBe(true);
    expect([await services.call('life.list'), await faultsOf(services)]).toEqual([[], []]);
    expect(await services.call('springs.search', {})).toMatchObject({ total: 3 });
  });

  it('gets back a photograph that was taken out, with its files, from a copy of the database that has it', async () => {
    const { services, test } = await lab();
    const earlier = await backUp(services);
    const id = await addPhotograph(services, { testId: test.id }, 'Set-up');
    saveDailyCopy(services.workspace);
    damageRow(services, 'photographs', id, 'Set-up', 'Set-uq');
    expect((await restore(services, earlier)).warnings).toEqual([expect.stringContaining('photographs')]);
    expect((await restore(services, todaysCopy(services.workspace.folder))).warnings).toEqual([]);
    expect(await services.call('photographs.picture', { id })).toEqual(greyJpeg('Small Set-up'));
  });
});

it('never gives a report number or a revision twice, though the database goes back to an earlier day', async () => {
  const first = quickServices();
  const { folder } = first.workspace;
  const [one, other] = [await roadTest(first), await roadTest(first)];
  const issue = async ({ call }, { id }, number) =>
    (await call('report.issue', { testId: id, number, by: 'Test engineer', reason: 'Corrected', sections: [] })).issued
      .revision;
  saveDailyCopy(first.workspace);
  expect([await issue(first, one, 'TR-001'), await issue(first, one, 'TR-001')]).toEqual([1, 2]);
  await first.close();
  rmSync(join(folder, 'springlab.sqlite'));
  const copy = { path: todaysCopy(folder), name: 'daily' };
  await withStaging(folder, (staging) => recover(folder, staging, copy, () => undefined));

  // The next backup knows them too.
  const moved = quickServices();
  const recovered = quickServices(folder);
  expect((await restore(moved, await backUp(recovered))).warnings).toEqual([expect.stringContaining('report number')]);
  for (const services of [recovered, moved]) {
    expect(await services.call('report.nextNumber')).toBe('TR-002');
    await expect(issue(services, other, 'tr-001')).rejects.toThrow('has been used');
    expect(await issue(services, one, 'TR-001')).toBe(3);
  }
});
