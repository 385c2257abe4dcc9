import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { FaultLog } from '#main/application/fault-log.ts';
import { databaseCopies, saveDailyCopy } from '#main/archive/daily-copy.ts';
import { recover } from '#main/archive/recover.ts';
import { withStaging } from '#main/archive/staging.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { sampleWorkspace } from '#test/main/archive/sample-workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { runCli } from '#test/support/cli.ts';
import { saveSettings } from '#test/support/edit.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';
import { openApplication, openServices } from '#test/support/services.ts';

const springsIn = async (application) => (await application.call('springs.search', {})).rows.map(({ id }) => id).sort();
const databaseOf = (folder) => join(folder, 'springlab.sqlite');
const PATIENTLY = { timeout: 60_000 };

/** A closed workspace with a daily copy, and a spring that came after the copy. */
async function copiedWorkspace() {
  const { services } = await sampleWorkspace();
  saveDailyCopy(services.workspace);
  await services.call('springs.save', flatSpring('later'));
  await services.close();
  return services.workspace.folder;
}

describe('choosing a workspace', () => {
  it('switches, and opens the last one at the next start and for a command', async () => {
    const [profile, first, second] = [scratchFolder(), scratchFolder(), join(scratchFolder(), '시험실 2')];
    const application = openApplication({ workspace: first, profile });
    await application.call('springs.save', flatSpring('one'));
    await application.call('application.open', { folder: `"${second}"`, mayCreate: true });
    await application.call('springs.save', flatSpring('two'));
    await application.close();

    const next = openApplication({ profile });
    expect(await springsIn(next)).toEqual(['two']);
    expect(await next.call('application.recentWorkspaces')).toEqual([second, first]);
    const home = scratchFolder();
    const env = { ...process.env, SPRINGLAB_PROFILE: profile, HOME: home, USERPROFILE: home };
    await openServices(join(home, 'SpringLab')).close();
    expect(await runCli(['workspace', 'check'], { env })).toMatchObject({
      status: 0,
      stderr: `Workspace: ${second}\n`,
    });
    await next.close();
    rmSync(second, { recursive: true });
    expect(await runCli(['workspace', 'restore', scratchFile('lab.slbackup', '')], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`is no longer in ${second}`),
    });
    expect(existsSync(second)).toBe(false);
  });

  it('makes no empty workspace in place of one whose disk is away', async () => {
    const [profile, folder] = [scratchFolder(), await copiedWorkspace()];
    await openApplication({ workspace: folder, profile }).close();
    const away = join(scratchFolder(), 'away');
    renameSync(folder, away);

    const application = openApplication({ profile });
    expect(await application.state()).toMatchObject({ folder, failure: { code: 'not-found' } });
    await expect(application.call('application.open', { folder })).rejects.toThrow('There is no workspace');
    expect(existsSync(folder)).toBe(false);
    renameSync(away, folder);
    await application.call('application.open', { folder });
    expect(await springsIn(application)).toEqual(['front', 'later', 'rear']);
  });

  it('stays where it is for a folder of other files, half a path, or while something runs', async () => {
    const application = openApplication({ workspace: await copiedWorkspace() });
    const open = (folder) => application.call('application.open', { folder, mayCreate: true });
    await expect(open(join(scratchFile('a.csv', ''), '..'))).rejects.toThrow('holds other files');
    await expect(open('lab')).rejects.toThrow('Give the whole path');
    const backingUp = application.call('archive.backUp', { folder: scratchFolder() });
    await expect(open(scratchFolder())).rejects.toThrow('still running: Backing up');
    const { path } = await backingUp;
    expect(await application.call('archive.lastBackup')).toMatchObject({ path });
    expect(await springsIn(application)).toHaveLength(3);
  });
});

describe('a damaged workspace', () => {
  it.each([
    ['overwritten', (path) => writeFileSync(path, 'x'.repeat(5000))],
    ['emptied', (path) => writeFileSync(path, '')],
    ['deleted', rmSync],
  ])('is restored from its daily copy when its database is %s', async (_, damage) => {
    const folder = await copiedWorkspace();
    damage(databaseOf(folder));
    const application = openApplication({ workspace: folder });
    expect((await application.state()).failure).toMatchObject({ code: 'damaged' });

    const [{ file }] = await application.call('application.databaseCopies');
    await application.call('application.recover', { file });
    expect(await springsIn(application)).toEqual(['front', 'rear']);
    expect(await application.call('archive.check')).toEqual({ recordings: 2, faults: [] });
  });

  it('keeps the file of a report that was issued after the copy', async () => {
    const folder = await copiedWorkspace();
    const name = await new KeptFiles({ folder }).keep(Buffer.from('a workbook'));
    rmSync(databaseOf(folder));
    const [{ path }] = databaseCopies(folder);
    const { warnings } = await withStaging(folder, (staging) =>
      recover(folder, staging, { path, name: path }, () => 0),
    );
    const [, aside] = /reports are kept in (.*)\n.*Check the next report number/.exec(warnings.join('\n'));
    expect(readFileSync(join(aside, name), 'utf8')).toBe('a workbook');
  });

  it('is noticed while it is open, is not touched for a bad backup, and is kept by the command that restores', async () => {
    const folder = await copiedWorkspace();
    // The second page is the first table's.
    const damaged = readFileSync(databaseOf(folder)).fill(7, 4096, 8192);
    writeFileSync(databaseOf(folder), damaged);
    const application = openApplication({ workspace: folder });
    await expect(application.call('springs.get', { id: 'rear' })).rejects.toThrow();
    expect((await application.state()).notices).toMatchObject([{ kind: 'damaged' }]);
    const [copy] = await application.call('application.databaseCopies');
    const file = application.files.adopt(scratchFile('lab.slbackup', 'no backup'));
    await expect(application.call('application.recover', { file })).rejects.toThrow('is not a SpringLab backup');
    await application.close();

    const restored = await runCli(['workspace', 'restore', application.files.pathOf(copy.file), '--workspace', folder]);
    const [, aside] = /kept in (.*)/.exec(restored.stderr);
    expect(readFileSync(databaseOf(aside)).equals(damaged)).toBe(true);
    expect(await springsIn(openServices(folder))).toEqual(['front', 'rear']);
  });
});

describe('the daily copy', () => {
  function withOldCopies(folder) {
    mkdirSync(join(folder, 'backups'), { recursive: true });
    for (let day = 1; day <= 6; day++) {
      const path = join(folder, 'backups', `daily-2020-01-0${day}.sqlite`);
      writeFileSync(path, '');
      utimesSync(path, new Date(2020, 0, day), new Date(2020, 0, day));
    }
    return () => readdirSync(join(folder, 'backups')).sort();
  }

  it('is made unasked, and the oldest go', async () => {
    const { workspace } = (await sampleWorkspace()).services;
    const names = withOldCopies(workspace.folder);
    openApplication({ workspace: workspace.folder });
    const days = ['2020-01-03', '2020-01-04', '2020-01-05', '2020-01-06', new Date().toLocaleDateString('sv')];
    await vi.waitFor(() => expect(names()).toEqual(days.map((day) => `daily-${day}.sqlite`)), PATIENTLY);
  });

  it('is not made of a damaged database', async () => {
    const folder = await copiedWorkspace();
    const names = withOldCopies(folder);
    const before = names();
    writeFileSync(databaseOf(folder), readFileSync(databaseOf(folder)).fill(7, 4096, 8192));
    expect(() => saveDailyCopy(openServices(folder).workspace)).toThrow();
    expect(names()).toEqual(before);
  });
});

describe('a second program', () => {
  it('has its changes announced', async () => {
    const application = openApplication();
    const other = openServices(application.folder);
    const changed = new Set();
    application.onEvent((name, payload) => name === 'workspace.changed' && changed.add(payload.table));
    await saveSettings(other.call, { units: 'kgf' });
    await vi.waitFor(() => expect(changed).toContain('settings'), PATIENTLY);
    changed.clear();
    await other.call('life.save', { id: 'study', name: 'Study' });
    await vi.waitFor(() => expect([...changed]).toEqual(['life_studies']), PATIENTLY);
  });

  it('never has an edit overwritten by one that started earlier', async () => {
    const { services, test } = await sampleWorkspace();
    const other = openServices(services.workspace.folder);
    const instrument = { id: 'amplifier', name: 'Amplifier', driver: 'lines', port: 'COM3', line: { baud: 9600 } };
    await services.call('acquisition.saveInstrument', instrument);
    await services.call('life.save', { id: 'study', name: 'Study' });
    const named = (base, name) => ({ ...base, name });
    const cases = [
      ['spring', 'rear', named],
      ['study', 'study', named],
      ['material', (await services.call('materials.list'))[0].id, named],
      ['instrument', (await services.call('acquisition.instruments'))[0].id, named],
      ['settings', '', (base, labName) => ({ ...base, labName })],
      ['test', test.id, (base, title) => ({ ...base, title })],
      ['setup', '', (base, channel) => ({ ...base, setup: { load: { channel } } })],
      ['specimens', 'rear', ([first], name) => [named(first, name)]],
    ];
    for (const [kind, id, edited] of cases) {
      const read = () => services.call('documents.get', { kind, id });
      const edit = (window, before, text) =>
        window.call('documents.edit', { kind, id, before, after: edited(before, text) });
      const before = await read();
      await edit(other, before, 'Theirs');
      await expect(edit(services, before, 'Mine')).rejects.toMatchObject({ code: 'conflict' });
      expect(JSON.stringify(await read())).toContain('Theirs');
      await edit(services, await read(), 'Mine');
    }
  });
});

describe('the log', () => {
  it('is saved with the versions, and holds faults but no wrong input', async () => {
    const application = openApplication();
    await application.call('application.logFault', { text: 'TypeError: no chart' });
    await application.call('tests.get', { id: 'absent' }).catch(() => undefined);
    const text = readFileSync(application.files.pathOf(await application.call('application.faultReport')), 'utf8');
    expect(text).toContain(`Node: ${process.versions.node}`);
    expect(text).toMatch(/\n\n\S+ In the window: TypeError: no chart\n$/);
  });

  it('keeps the latest faults within its size', () => {
    const log = new FaultLog(scratchFolder());
    for (let number = 0; number < 300; number++) log.write(`fault ${number} ${'x'.repeat(5000)}`);
    expect(log.report()).toContain('fault 299 ');
    expect(log.report().length).toBeLessThan(600_000);
  });
});
