import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installation } from '#main/base/installation.ts';
import { runCli, serveWorkspace } from '#test/support/cli.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';

test.each([
  [['analize', 'job.json'], /too many arguments|unknown command/],
  [['--workspace', 'lab', 'export', 'Run', 'out.csv'], /Put options after 'export'/],
  [['analize'], /unknown command 'analize'/],
  [['calc', 'coil', '-'], /There is no model "coil". Choose one of taper-leaf/],
  [['calc', 'taper-leaf', 'absent.json'], /absent.json: no such file/],
  [['calc', 'taper-leaf', '.'], /is a folder/],
  [['--browser', '--port', '70000'], /whole number up to 65535/],
])('springlab %j ends with status 2 and no stack', async (args, message) => {
  const { status, stdout, stderr } = await runCli(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('the browser host prints only its address, and closes the workspace when it is stopped', async () => {
  const workspace = scratchFolder();
  const { address, stop } = await serveWorkspace(workspace);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\w+\/$/);
  expect(await stop()).toMatchObject({ status: 0, stdout: `${address}\n` });
  expect(existsSync(join(workspace, 'springlab.sqlite-wal'))).toBe(false);
});

test('the launcher runs the built program', () => {
  const printed = execFileSync(process.execPath, [join(installation.root, 'main/launcher/springlab.js'), '--version']);
  expect(String(printed).trim()).toBe(installation.version);
});

test('the self-test passes each step in the browser host', async () => {
  const { status, stdout } = await runCli(['--browser', '--self-test']);
  expect(stdout.match(/(?<=^ok +)\w[^:]*/gm), stdout).toEqual([
    'Window',
    'Example',
    'SQLite',
    'Analysis',
    'Excel',
    'Serial ports',
  ]);
  expect(status).toBe(0);
}, 300_000);

test('record reads --settings from a file, and tells a missing file from mangled JSON', async () => {
  const args = ['record', '--workspace', scratchFolder(), '--name', 'Run', '--port', 'absent', '--driver', 'lines'];
  const given = [scratchFile('rig.json', '{"separator": "never"}'), 'absent.json', "'{separator: comma}'"];
  const outcomes = await Promise.all(given.map((settings) => runCli([...args, '--settings', settings])));
  expect(outcomes.map(({ stderr }) => stderr)).toEqual(
    [/separator/, /absent.json: no such file/, /is not JSON.*name a JSON file/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});
