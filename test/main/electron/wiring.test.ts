import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';

test('wiring check, not a run in Electron: the built main and preload bundles work through a stand-in', async () => {
  const folder = scratchFolder();
  const args = [join(import.meta.dirname, 'wiring-scenario.ts'), folder, `--workspace=${join(folder, 'workspace')}`];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 100_000 });
  expect(stdout.trim().split('\n')).toEqual(['window', 'command', 'event', 'files', 'recording', 'quit']);
});
