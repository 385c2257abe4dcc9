// Checks what goes into the desktop package. The runtime is a placeholder, so this does not show that it starts.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';
import { FUSE_MARK, unpackedPackage } from './unpacked-package.ts';

const run = promisify(execFile);

const fuses = { runAsNode: 0, nodeOptions: 2, nodeCliInspect: 3, grantFileProtocolExtraPrivileges: 7 };

test('the unpacked package holds the whole product, and nothing of the checkout', { timeout: 600_000 }, async () => {
  const unpacked = await unpackedPackage('linux', scratchFolder());
  const folder = join(unpacked, 'resources/app');
  const files = readdirSync(folder, { recursive: true });
  const holds = (pattern) =>
    expect(
      files.some((file) => pattern.test(file)),
      String(pattern),
    ).toBe(true);
  [
    /^out\/main\/electron\.js$/,
    /^out\/main\/worker\.js$/,
    /^out\/main\/acquisition\.js$/,
    /^out\/preload\/preload\.cjs$/,
    /^out\/renderer\/index\.html$/,
    /^out\/renderer\/assets\/.*\.woff2$/,
    /^out\/main\/fonts\/.*\.otf$/,
    /^resources\/icon\.png$/,
    ...['win32-x64', 'linux-x64', 'darwin-x64\\+arm64'].map(
      (platform) => new RegExp(`bindings-cpp/prebuilds/${platform}/.*\\.node$`),
    ),
  ].forEach(holds);
  const unwanted =
    /^(app|main|renderer|test)\b|\.(vue|ts)$|node_modules\/(node|node-linux-\w+|electron|electron-updater)$/;
  expect(files.filter((file) => unwanted.test(file))).toEqual([]);
  expect(readdirSync(join(unpacked, 'resources'))).not.toContain('app-update.yml');

  const notices = readFileSync(join(folder, 'out/renderer/third-party-notices.txt'), 'utf8');
  const shipped = files.filter((file) => /(^|\/)node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/.test(file));
  const installed = shipped.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')).name);
  const bundled = ['@vue/runtime-core', 'element-plus', 'chart.js', 'commander', 'zod', 'pretendard-jp'];
  const entries = notices.split(/^-{80}\n/m);
  const lacksText = (name) => !entries.some((entry) => entry.startsWith(`${name} `) && entry.length > 400);
  // The one that states no licence is named, with no text.
  expect([...new Set([...bundled, ...installed])].filter(lacksText)).toEqual(['buffers']);

  const wire = readFileSync(join(unpacked, 'springlab'), 'latin1').slice(FUSE_MARK.length);
  for (const [name, place] of Object.entries(fuses)) expect(wire[place], name).toBe('0');

  // The example, the workers, the fonts and the native modules all work from the package's own files.
  const { stdout } = await run(process.execPath, [join(folder, 'out/main/cli.js'), '--browser', '--self-test']);
  expect(stdout).toContain('All steps passed.');
});
