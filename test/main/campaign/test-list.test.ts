import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { buildDigest, digestOfCode } from '#main/base/build-digest.ts';
import { damageRow, damageSecondChunk, sampleWorkspace } from '#test/main/archive/sample-workspace.ts';
import { quickServices } from '#test/main/report/logged-test.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { saveTest } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';

vi.mock('#main/base/build-digest.ts', { spy: true });

it.each([
  ['a figure', '"position":0.1', '"position":0.3'],
  ['its JSON', '"gauges":[', '"gauges":('],
])('marks a test when %s is damaged, and the others work', async (_, from, to) => {
  const { services, test } = await sampleWorkspace(quickServices());
  const { call } = services;
  const sound = await call('tests.create', { title: 'Sound', springId: 'front' });
  damageRow(services, 'tests', test.id, from, to);

  expect((await call('tests.list', {})).map(({ title, verdict }) => [title, verdict.name === 'Damaged'])).toEqual([
    ['Sound', false],
    ['Road', true],
  ]);
  await expect(call('analysis.ofTest', { testId: test.id })).rejects.toThrow('The test "Road" is damaged');
  expect(await call('tests.list', { springId: 'front' })).toMatchObject([{ id: sound.id }]);
  await call('tests.addRun', { testId: sound.id, run: { name: 'Paved', recordingId: 'other' } });
  expect(await call('springs.save', flatSpring('front', {}, { thickness: '12 mm' }))).toMatchObject({ revision: 2 });

  // Deleting and restoring write to the row, and must not give it a new checksum.
  await call('tests.remove', { id: test.id });
  expect(await call('tests.list', {})).toHaveLength(1);
  await call('tests.restore', { id: test.id });
  expect((await call('archive.check')).faults).toEqual([expect.stringContaining('The test "Road" is damaged')]);
});

describe('a stored verdict', () => {
  async function judged() {
    const { services, test } = await sampleWorkspace(quickServices());
    await saveTest(services.call, { ...test, limits: { maxStress: '50 MPa' } });
    await services.call('tests.judge', { id: test.id });
    const listed = async () => (await services.call('tests.list', {}))[0].verdict?.name;
    expect(await listed()).toBe('Fail');
    return { services, test, listed };
  }

  it('holds only for the build that gave it', async () => {
    const { listed } = await judged();
    vi.mocked(buildDigest).mockReturnValueOnce('another');
    expect(await listed()).toBeUndefined();

    const folder = scratchFolder();
    const digests = ['limit = 1', 'limit = 2', 'limit = 1'].map((code) => {
      writeFileSync(join(folder, 'rules.js'), code);
      return digestOfCode([folder]);
    });
    expect(digests.map((digest) => digests.indexOf(digest))).toEqual([0, 1, 0]);
  });

  it.each([
    ['a check', ({ call }) => call('archive.check')],
    ['an export', ({ call }) => call('recordings.export', { id: 'paved', format: 'csv' })],
    ['the analysis in another program', ({ call }, testId) => call('analysis.ofTest', { testId })],
  ])('is withdrawn when %s finds damage, and so are the remembered figures', async (_, find) => {
    const { services, test, listed } = await judged();
    damageSecondChunk(services, 'paved');
    await find(quickServices(services.workspace.folder), test.id);
    expect(await listed()).toBeUndefined();
    expect(JSON.stringify(await services.call('analysis.ofTest', { testId: test.id }))).toContain('damaged on disk');
  });
});
