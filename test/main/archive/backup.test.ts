import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backUp } from '#main/archive/backup.ts';
import { restore } from '#main/archive/restore.ts';
import { checkWorkspace } from '#main/archive/check-workspace.ts';
import { CHUNK_LENGTH } from '#main/recordings/layout.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { runCli } from '#test/support/cli.ts';
import { saveSettings } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { damageSecondChunk, runStaged, sampleWorkspace, samplesOf, strains } from './sample-workspace.ts';

async function backupOf(services) {
  const path = join(scratchFolder(), 'backup');
  return { path, name: 'backup', ...(await runStaged(services, backUp, path)) };
}

const springNames = async (services) => (await services.call('springs.search', {})).rows.map(({ name }) => name);
const faultsOf = ({ workspace }) => checkWorkspace(workspace, () => undefined).faults;

describe('a backup', () => {
  it('gives another workstation the same documents, samples and results', async () => {
    const { services, test } = await sampleWorkspace();
    const { path } = await services.call('archive.backUp', { folder: scratchFolder() });
    const other = openServices();
    const outcome = await other.call('archive.restore', { file: other.files.adopt(path) });

    expect(outcome).toEqual({ springs: 2, tests: 1, recordings: 2, warnings: [] });
    expect(await springNames(other)).toEqual(['front', '뒤 판스프링']);
    expect(samplesOf(other, 'paved')).toEqual(strains);
    const analysisIn = (workstation) => workstation.call('analysis.ofTest', { testId: test.id });
    expect(await analysisIn(other)).toEqual(await analysisIn(services));
    expect(readdirSync(other.workspace.recordingsFolder)).toEqual(['other', 'paved']);
  });

  it('undoes edits and deletions, keeps what is new, and can itself be undone', async () => {
    const { services, test } = await sampleWorkspace();
    const backup = await backupOf(services);
    await services.call('springs.save', flatSpring('front', { name: 'edited' }));
    await services.call('springs.save', flatSpring('new'));
    await services.call('tests.remove', { id: test.id });

    const { safetyCopy, recordings } = await runStaged(services, restore, backup);
    expect(recordings).toBe(0);
    expect(await springNames(services)).toEqual(['front', 'new', '뒤 판스프링']);
    expect(await services.call('tests.get', { id: test.id })).toEqual(test);

    await runStaged(services, restore, { path: safetyCopy, name: 'copy' });
    expect(await springNames(services)).toEqual(['edited', 'new', '뒤 판스프링']);
  });

  it("puts back the lab's settings, but not the state of its bench", async () => {
    const services = openServices();
    const settings = services.workspace.collection('settings', z.looseObject({ id: z.string() }));
    const saveState = (labName) => {
      settings.put({ id: 'bench', labName });
      return saveSettings(services.call, { labName });
    };
    await saveState('then');
    const backup = await backupOf(services);
    await saveState('now');
    await runStaged(services, restore, backup);
    expect([(await services.call('workspace.settings')).labName, settings.get('bench').labName]).toEqual([
      'then',
      'now',
    ]);
  });

  it('takes a running recording as far as it has got, and never replaces the finished one with it', async () => {
    const services = openServices();
    const source = { kind: 'instrument', name: 'Rig' };
    const writer = new RecordingWriter(services.workspace.recordingFolder('live'), {
      name: 'Bench',
      source,
      live: true,
    });
    const channel = writer.addChannel({ name: '101', unit: 'µε', sampleRate: 100 });
    channel.append(strains.slice(0, 10_000));
    await writer.flush();
    const backup = await backupOf(services);
    channel.append(strains.slice(10_000));
    await writer.finish();

    expect(backup.warnings).toEqual([expect.stringContaining('"Bench" is still being recorded')]);
    const other = openServices();
    for (const workstation of [other, services]) await runStaged(workstation, restore, backup);
    expect(samplesOf(other, 'live')).toEqual(strains.slice(0, 10_000));
    expect(samplesOf(services, 'live')).toEqual(strains);
  });

  it('is written, restored and checked from the command line while the workspace is open', async () => {
    const { services } = await sampleWorkspace();
    const [path, target] = ['lab.slbackup', 'restored'].map((name) => join(scratchFolder(), name));
    const run = (folder, ...args) => runCli(['workspace', ...args, '--workspace', folder]);

    expect(await run(target, 'backup', path)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a SpringLab workspace'),
    });
    expect(await run(services.workspace.folder, 'backup', path)).toMatchObject({ status: 0 });
    expect(await run(target, 'restore', path)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Springs +2/),
    });
    damageSecondChunk(openServices(target), 'paved');
    expect(await run(target, 'check')).toMatchObject({ status: 2, stderr: expect.stringContaining('damaged on disk') });
  });
});

describe('damage', () => {
  it('to one chunk is reported, leaves the rest to be read and analysed, and is mended by a backup', async () => {
    const { services, test } = await sampleWorkspace();
    const backup = await backupOf(services);
    const analysis = async () => JSON.stringify(await services.call('analysis.ofTest', { testId: test.id }));
    expect(faultsOf(services)).toEqual([]);
    damageSecondChunk(services, 'paved');

    expect(faultsOf(services)).toEqual([
      expect.stringMatching(/^Channel "101".* 8192 samples, the first at number 8193/),
    ]);
    expect(samplesOf(services, 'paved')).toEqual([...strains].fill(NaN, CHUNK_LENGTH, 2 * CHUNK_LENGTH));
    expect(await analysis()).toContain('damaged on disk');

    expect(await runStaged(services, restore, backup)).toMatchObject({ recordings: 1, warnings: [] });
    expect(samplesOf(services, 'paved')).toEqual(strains);
    expect(await analysis()).not.toContain('damaged on disk');
  });

  it('names the run whose recording has gone', async () => {
    const { services } = await sampleWorkspace();
    rmSync(services.workspace.recordingFolder('paved'), { recursive: true });
    expect(faultsOf(services)).toEqual([expect.stringContaining('run "Paved" in "Road" is missing')]);
  });
});
