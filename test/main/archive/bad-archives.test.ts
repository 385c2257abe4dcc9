import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createGzip, gunzipSync, gzipSync } from 'node:zlib';
import tar from 'tar-stream';
import { expect, it } from 'vitest';
import { backUp } from '#main/archive/backup.ts';
import { restore } from '#main/archive/restore.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { runStaged, sampleWorkspace } from './sample-workspace.ts';

function archiveOf(entries, label = {}) {
  const pack = tar.pack();
  const fields = { kind: 'workspace', formatVersion: 1, programVersion: '0.1.0', createdAt: '', ...label };
  pack.entry({ name: 'springlab-archive.json' }, JSON.stringify(fields));
  for (const header of entries) pack.entry(header, header.type ? '' : 'content');
  pack.finalize();
  return buffer(pack.pipe(createGzip()));
}

/** Restores into a workspace deep inside a scratch folder, and expects a refusal that leaves that folder as it was. */
async function expectRefusal(bytesIn, reason) {
  const root = scratchFolder();
  const services = openServices(join(root, 'a/b/c/workspace'));
  const listing = () => readdirSync(root, { recursive: true });
  const before = listing();
  const file = { path: scratchFile('backup', await bytesIn(root)), name: 'backup' };
  await expect(runStaged(services, restore, file)).rejects.toThrow(reason);
  expect(listing()).toEqual(before);
  expect((await services.call('springs.search', {})).total).toBe(0);
}

it.each([
  ['a path upwards', () => [{ name: '../../../outside' }]],
  ['a path upwards through a recording', () => [{ name: 'recordings/../../../0.samples' }]],
  ['a recording named ..', () => [{ name: 'recordings/../0.samples' }]],
  ['an absolute path', (root) => [{ name: join(root, 'outside') }]],
  ['a Windows path', () => [{ name: 'recordings/..\\..\\a/0.samples' }]],
  ['a Windows device', () => [{ name: 'recordings/NUL/0.samples' }]],
  ['a symbolic link', (root) => [{ name: 'springlab.sqlite', type: 'symlink', linkname: join(root, 'outside') }]],
  ['a hard link', () => [{ name: 'recordings/a/0.samples', type: 'link', linkname: '../../outside' }]],
  ['one name twice', () => [{ name: 'recordings/a/0.samples' }, { name: 'recordings/a/0.samples' }]],
])('refuses an archive with %s and writes nothing', (_, entriesIn) =>
  expectRefusal((root) => archiveOf(entriesIn(root)), /has no place in a workspace/),
);

it.each([
  ['an empty file', () => '', /cut short/],
  ['text', () => 'time,strain\n0,1\n', /not a SpringLab backup/],
  ['other gzipped data', () => gzipSync('x'.repeat(5000)), /not a SpringLab backup/],
  ['a newer format', () => archiveOf([], { formatVersion: 999 }), /newer SpringLab/],
  ['a test', () => archiveOf([], { kind: 'test' }), /one test/],
  ['a label alone', () => archiveOf([]), /damaged or cut short/],
  ['a database that is none', () => archiveOf([{ name: 'springlab.sqlite' }]), /no readable SpringLab database/],
])('refuses %s', (_, bytes, reason) => expectRefusal(bytes, reason));

/** Some bits of a gzip file change nothing that it holds, such as the distance of a copy within a run of zeros. */
function withBitChanged(whole, at) {
  const changed = whole.map((byte, index) => (index === at ? byte ^ 4 : byte));
  try {
    return gunzipSync(changed).equals(gunzipSync(whole)) ? withBitChanged(whole, at + 1) : changed;
  } catch {
    return changed;
  }
}

it('refuses a backup that is cut short or has one bit changed, anywhere', async () => {
  const path = join(scratchFolder(), 'backup');
  await runStaged((await sampleWorkspace()).services, backUp, path);
  const whole = readFileSync(path);
  for (const at of [500, whole.length >> 2, whole.length >> 1, whole.length - 6]) {
    await expectRefusal(() => whole.subarray(0, at), /damaged or cut short/);
    await expectRefusal(() => withBitChanged(whole, at), /damaged/);
  }
});
