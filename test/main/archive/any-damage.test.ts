// SPRINGLAB_TRIALS sets how many bytes are tried, and SPRINGLAB_SEED which.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { saveDailyCopy } from '#main/archive/daily-copy.ts';
import { needsRecovery, recover } from '#main/archive/recover.ts';
import { withStaging } from '#main/archive/staging.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { CHUNK_LENGTH } from '#main/recordings/layout.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { releaseFolder } from '#main/recordings/writer-claim.ts';
import { quickServices } from '#test/main/report/logged-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { saveSettings, saveSpecimens, saveTest } from '#test/support/edit.ts';
import { addPhotograph } from '#test/support/pictures.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { strains } from './sample-workspace.ts';

const TRIALS = Number(process.env.SPRINGLAB_TRIALS ?? 60);
const SEED = Number(process.env.SPRINGLAB_SEED ?? 1);
const NAMES_DAMAGE = /\bdamaged\b|is missing from/;

/** As a kill leaves it: only the records of its chunks say how long it is. */
async function storeInterrupted(folder) {
  const writer = new RecordingWriter(folder, { name: 'Rig', source: { kind: 'generated', name: 'Test' }, live: true });
  const clock = writer.addClock();
  const values = strains.slice(0, 300);
  clock.append(values.map((_, index) => index / 100));
  writer.addChannel({ name: '101', unit: 'µε', sampleRate: 100, clock }).append(values);
  await writer.flush();
  releaseFolder(folder);
}

/** Something in each kind of table and file, with a backup of it. */
async function smallWorkspace() {
  const services = quickServices();
  const { call, workspace } = services;
  await saveSettings(call, { units: 'kgf', labName: 'Lab' });
  await call('materials.save', { id: 'own', name: 'Own steel' });
  for (const id of ['rear', 'front', 'unwanted']) await call('springs.save', flatSpring(id, { materialId: 'own' }));
  await call('springs.remove', { ids: ['unwanted'] });
  await saveSpecimens(call, 'rear', [{ id: 'a', springId: 'rear', name: 'A' }]);
  await call('life.save', { id: 'lives', name: 'Lives', specimens: [{ stress: '450 MPa', cycles: 81_000 }] });
  await storeRecording(
    [{ name: '101', values: strains.slice(0, CHUNK_LENGTH + 50) }],
    workspace.recordingFolder('road'),
  );
  await storeRecording([{ name: '101', values: strains.slice(0, 50) }], workspace.recordingFolder('dropped'));
  await storeInterrupted(workspace.recordingFolder('rig'));
  const gauges = [{ name: '101', leaf: 1, side: 'front', position: '100 mm', face: 'tension' }];
  const { id } = await call('tests.create', { title: 'Road', springId: 'rear', specimenId: 'a', gauges });
  for (const name of ['road', 'rig', 'dropped'])
    await call('tests.addRun', { testId: id, run: { name, recordingId: name } });
  const test = await call('tests.get', { id });
  await saveTest(call, { ...test, runs: test.runs.slice(0, 2), limits: { maxStress: '50 MPa' } });
  await call('tests.create', { title: 'Planned', modulus: '200 GPa' });
  await addPhotograph(services, { testId: id }, 'Set-up');
  await call('report.issue', { testId: id, number: 'TR-1', by: 'Test engineer', sections: [] });
  await call('springs.search', { sortBy: 'rate' });
  saveDailyCopy(workspace);
  const { path, faults } = await call('archive.backUp', { folder: scratchFolder() });
  expect(faults).toEqual([]);
  const expected = await resultsOf(services, id);
  await services.close();
  return { folder: workspace.folder, backup: path, testId: id, expected };
}

/** Each is what one screen shows, or else the message that it shows instead. */
async function resultsOf({ call, files }, testId) {
  const contentsOf = (command, all) =>
    Promise.all(all.map(async ({ id }) => readFileSync(files.pathOf(await call(command, { id })), 'base64')));
  const screens = {
    settings: () => call('workspace.settings'),
    catalogue: () => call('springs.search', { sortBy: 'rate' }),
    spring: () => call('springs.get', { id: 'rear' }),
    specimens: () => call('springs.specimens', { springId: 'rear' }),
    materials: () => call('materials.list'),
    lives: () => call('life.list'),
    test: () => call('tests.get', { id: testId }),
    analysis: async () => [await call('analysis.ofTest', { testId }), await call('tests.judge', { id: testId })],
    list: async () =>
      (await call('tests.list', {})).map(({ title, runs, verdict }) => [
        title,
        runs,
        verdict?.name === 'Damaged' ? 'damaged' : '',
      ]),
    photographs: async () => {
      const all = await call('photographs.list', { owners: [{ testId }] });
      const pictures = await Promise.all(all.map(({ id }) => call('photographs.picture', { id })));
      return [all, pictures, await contentsOf('photographs.original', all)];
    },
    reports: async () => {
      const all = await call('report.issued', { testId });
      return [all, await contentsOf('report.issuedFile', all)];
    },
    nextNumber: () => call('report.nextNumber'),
    deleted: async () => (await call('deleted.list')).map(({ name, deletedAt }) => [name, deletedAt]),
  };
  const results = {};
  for (const [name, read] of Object.entries(screens)) results[name] = await outcomeOf(read);
  return results;
}

async function withOpened(folder, work) {
  const services = quickServices(folder);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}

async function expectNamedAndMended({ folder: original, backup, testId, expected }, file, damage, label) {
  const folder = join(scratchFolder(), 'workspace');
  cpSync(original, folder, { recursive: true });
  damage(join(folder, file));

  const opened = await outcomeOf(() =>
    withOpened(folder, async (services) => {
      const results = await resultsOf(services, testId);
      const check = await outcomeOf(() => services.call('archive.check'));
      return { results, found: check.failure?.message ?? check.value.faults.join('\n') };
    }),
  );
  const { results = {}, found = opened.failure?.message } = opened.value ?? {};
  const changed = Object.keys(results).filter((name) => !isDeepStrictEqual(results[name], expected[name]));
  // What may not have been deleted at all is not offered for removal, and only the check names it.
  for (const name of changed.filter((each) => each !== 'deleted'))
    expect.soft(JSON.stringify(results[name]), `${label}: ${name}`).toMatch(NAMES_DAMAGE);
  if (changed.length > 0 || found) expect.soft(found, `${label}: the check`).toMatch(NAMES_DAMAGE);

  const restored = await outcomeOf(async () => {
    if (await needsRecovery(folder))
      await withStaging(folder, (staging) => recover(folder, staging, { path: backup, name: backup }, () => undefined));
    else await withOpened(folder, ({ call, files }) => call('archive.restore', { file: files.adopt(backup) }));
    return withOpened(folder, async (services) => [
      await resultsOf(services, testId),
      (await services.call('archive.check')).faults,
    ]);
  });
  expect.soft(restored, `${label}: after the restore`).toEqual({ value: [expected, []] });
  rmSync(folder, { recursive: true });
  return Boolean(found);
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)))
    .sort((a, b) => statSync(join(folder, a)).size - statSync(join(folder, b)).size);

it('gives the same results or names the damage, and a restore mends it, whichever file is deleted', async () => {
  const workspace = await smallWorkspace();
  let found = 0;
  for (const file of filesIn(workspace.folder)) found += await expectNamedAndMended(workspace, file, rmSync, file);
  // The database, 3 kept files, 3 manifests, and the samples and the records of 4 series.
  expect(found).toBe(15);
});

it('does so for the bytes that say how the database is to be read', async () => {
  const workspace = await smallWorkspace();
  const bytes = readFileSync(join(workspace.folder, 'springlab.sqlite'));
  const cases = {
    'the version that may write': [18, 1],
    "SQLite's own format": [47, 1],
    'an earlier format': [63, 1],
    'a later format': [63, 64],
    'the name of a column': [bytes.lastIndexOf('updated_at'), 1],
  };
  for (const [label, [at, change]] of Object.entries(cases)) {
    const damage = (path) => writeFileSync(path, bytes.with(at, bytes[at] ^ change));
    expect(await expectNamedAndMended(workspace, 'springlab.sqlite', damage, label), label).toBe(true);
  }
});

it(
  `does so whichever byte is changed, in ${TRIALS} trials`,
  async () => {
    const workspace = await smallWorkspace();
    const { uniform } = seededRandom(SEED);
    const pick = (list) => list[Math.floor(uniform() * list.length)];
    const files = filesIn(workspace.folder).filter((file) => statSync(join(workspace.folder, file)).size > 0);
    let found = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const file = trial % 2 ? pick(files) : 'springlab.sqlite';
      const bytes = readFileSync(join(workspace.folder, file));
      // Most of a small database is empty room, so the bytes that hold something are tried more often.
      const places = [...bytes.keys()].filter((at) => bytes[at] !== 0 || trial % 8 < 2);
      const at = pick(places);
      const change = uniform() < 0.5 ? 1 << Math.floor(8 * uniform()) : 1 + Math.floor(255 * uniform());
      bytes[at] ^= change;
      const label = `${file}, byte ${at} ^ ${change}`;
      found += await expectNamedAndMended(workspace, file, (path) => writeFileSync(path, bytes), label);
    }
    expect(found).toBeGreaterThan(TRIALS / 3);
  },
  TRIALS * 2000,
);
