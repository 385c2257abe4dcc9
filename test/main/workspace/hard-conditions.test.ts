import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { outcomeOf } from '#main/base/failure.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import { sampleWorkspace } from '#test/main/archive/sample-workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { cliPath } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

const run = promisify(execFile);
const onWindows = process.platform === 'win32';
const NOBODY = 65534;

/** Runs the body of a module that has `Workspace`, `SpringStore` and `flatSpring`, and gives what it prints. */
async function inOtherProcess(body) {
  const imports = `
    import { SpringStore } from '#main/springs/spring-store.ts';
    import { Workspace } from '#main/workspace/workspace.ts';
    import { flatSpring } from '#test/main/springs/sample-springs.ts';`;
  return (await run(process.execPath, ['--input-type=module', '--eval', imports + body], { cwd: import.meta.dirname }))
    .stdout;
}

it.skipIf(onWindows)('opens a folder that the user may not write to for viewing', async () => {
  const folder = scratchFolder();
  const services = openServices(folder);
  await services.call('springs.save', flatSpring('rear'));
  await services.close();
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
  // Root may write anywhere, so the process gives that up once it has loaded.
  const printed = await inOtherProcess(`
    if (process.getuid() === 0) process.setuid(${NOBODY});
    const store = new SpringStore(new Workspace(${JSON.stringify(folder)}));
    try { store.remove('rear'); } catch (error) { console.log(store.documents.get('rear').name, error.message); }`);
  expect(printed).toContain('rear Nothing was changed. This workspace is read-only');
});

const ownMounts = ['--map-root-user', '--mount'];
const canMount = spawnSync('unshare', [...ownMounts, 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()]).status === 0;

it.runIf(canMount).each([
  ['closed', 'disk'],
  ['crashed', 'disk'],
  ['old', 'disk'],
  ['crashed', 'read-only'],
  ['old', 'read-only'],
])('views, exports and backs up a workspace (%s) on a disk that takes no more (%s)', async (...scenario) => {
  const script = join(import.meta.dirname, 'small-disk-scenario.ts');
  const { stdout } = await run('unshare', [...ownMounts, process.execPath, script, scratchFolder(), ...scenario]);
  expect(stdout).toBe('done\n');
});

it('says so when the database has no more room, keeps what it had, and goes on when there is room', async () => {
  const services = openServices();
  const { database } = services.workspace;
  const long = flatSpring('long', { notes: 'x'.repeat(20_000) });
  await services.call('springs.save', flatSpring('short'));

  // With its pages limited, SQLite fails exactly as it does on a full disk.
  database.exec('PRAGMA max_page_count = 1');
  const { failure } = await outcomeOf(() => services.call('springs.save', long));
  expect(failure).toMatchObject({ code: 'storage', message: expect.stringContaining('The disk is full') });
  expect((await services.call('springs.search', {})).rows).toMatchObject([{ id: 'short' }]);

  database.exec('PRAGMA max_page_count = 100000');
  await services.call('springs.save', long);
  expect((await services.call('springs.search', {})).total).toBe(2);
});

it.skipIf(onWindows)('keeps the last backup when the next one does not fit', async () => {
  const { services } = await sampleWorkspace();
  const path = join(scratchFolder(), 'lab.slbackup');
  writeFileSync(path, 'the last backup');
  const command = [process.execPath, cliPath, 'workspace', 'backup', path, '--workspace', services.workspace.folder];

  // No file may grow past 200 KiB.
  const failed = await run('bash', ['-c', 'ulimit -f 200; exec "$@"', 'bash', ...command]).catch((error) => error);
  expect(failed).toMatchObject({ code: 2, stderr: expect.stringContaining('disk is full') });
  expect(readFileSync(path, 'utf8')).toBe('the last backup');
});

it('lets several processes create one workspace and write to it at once', async () => {
  const folder = join(scratchFolder(), 'shared');
  const writer = (name) => `
    const store = new SpringStore(new Workspace(${JSON.stringify(folder)}));
    for (let number = 0; number < 40; number++) store.save({ revision: 1, ...flatSpring('${name}' + number) });`;
  await Promise.all(['a', 'b', 'c'].map((name) => inOtherProcess(writer(name))));
  expect((await openServices(folder).call('springs.search', {})).total).toBe(120);
  expect(existsSync(join(folder, 'backups'))).toBe(false);
});

it('says so when the database is not one', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'springlab.sqlite'), 'x'.repeat(5000));
  expect((await outcomeOf(() => new Workspace(folder))).failure).toMatchObject({ code: 'damaged' });
  expect(readFileSync(join(folder, 'springlab.sqlite'), 'utf8')).toBe('x'.repeat(5000));
});
