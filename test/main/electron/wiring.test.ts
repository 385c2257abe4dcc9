import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { desktopRequest } from '#main/cli/desktop-request.ts';
import { scratchFolder } from '#test/support/scratch.ts';

test('wiring check, not a run in Electron: the built main and preload bundles work through a stand-in', async () => {
  const folder = scratchFolder();
  const args = [join(import.meta.dirname, 'wiring-scenario.ts'), `--workspace=${join(folder, 'workspace')}`];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder, timeout: 100_000 });
  expect(stdout.trim().split('\n')).toEqual([
    'window',
    'command',
    'event',
    'files',
    'menu',
    'switch',
    'recording',
    'fatal error',
    'quit',
  ]);
});

test('wiring check: the desktop program runs a command, and ends with its status', async () => {
  const args = [join(import.meta.dirname, 'load-main.ts'), 'workspace', 'check', '--workspace', scratchFolder()];
  await expect(promisify(execFile)(process.execPath, args)).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is not a SpringLab workspace'),
  });
});

test.each([
  [[], { kind: 'window' }],
  [['--no-sandbox', '--workspace', 'analyse'], { kind: 'window', workspace: 'analyse' }],
  [['--no-sandbox', 'analyse', 'job.json', '--json'], { kind: 'command', args: ['analyse', 'job.json', '--json'] }],
  [['--version'], { kind: 'command', args: ['--version'] }],
  [['--self-test'], { kind: 'self-test', showsDialog: true }],
  [['--self-test', '--no-dialog'], { kind: 'self-test', showsDialog: false }],
  [['--user-data-dir=a', '--workspace=b'], { kind: 'window', workspace: 'b' }],
  [['--workspace', 'a', 'workspace', 'check'], { message: 'Put --workspace after "workspace".' }],
  [['record', '--port', 'COM3'], { message: expect.stringContaining('cannot record') }],
  [['calc', 'leaf', '-'], { message: expect.stringContaining('cannot read standard input') }],
  [['--browser'], { message: expect.stringContaining('cannot use a web browser') }],
  [['road.csv'], { message: expect.stringContaining('drop the file') }],
])('the desktop program takes %j', (args, request) => expect(desktopRequest(args)).toMatchObject(request));
