// Run by its test with a mount table of its own, in which it makes a small disk, fills it and write-protects it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Application } from '#main/application/application.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { taskModules } from '#main/workers/task-modules.ts';
import { WorkerPool } from '#main/workers/worker-pool.ts';
import { keepReserve } from '#main/workspace/reserve.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';

const [scratch, format, condition] = process.argv.slice(2);
const [disk, otherDisk] = ['disk', 'other'].map((name) => join(scratch, name));
const [workspace, filler] = ['workspace', 'filler'].map((name) => join(disk, name));
[disk, otherDisk].forEach((folder) => mkdirSync(folder));
execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', disk]);
// As on a computer with one disk, the temporary folder and the profile are on it too.
process.env.TMPDIR = disk;
// Each task still opens the workspace for itself, without the wait for a thread.
WorkerPool.prototype.run = async (area, name, input) => (await taskModules[area]())[name](input, () => undefined);
const open = () => new Application({ workspace, profile: join(disk, 'profile') });
const springCount = async ({ call }) => (await call('springs.search', { text: 'newest' })).matching;

function fillDisk() {
  assert.throws(() => {
    for (;;) appendFileSync(filler, Buffer.alloc(4096));
  }, /ENOSPC/);
}

cpSync(join(import.meta.dirname, '../../fixtures/workspace-1'), workspace, { recursive: true });
if (format !== 'old') {
  const application = open();
  await application.call('springs.save', flatSpring('newest'));
  await application.call('springs.save', flatSpring('unwanted'));
  await application.call('springs.remove', { ids: ['unwanted'] });
  keepReserve(workspace);
  // A copy of the open folder is what a crash leaves: the last changes are only in the log.
  if (format === 'crashed') cpSync(workspace, join(otherDisk, 'crashed'), { recursive: true });
  await application.close();
  if (format === 'crashed') cpSync(join(otherDisk, 'crashed'), workspace, { recursive: true });
}
if (condition === 'disk') fillDisk();
else {
  execFileSync('mount', ['-o', 'remount,ro,bind', disk]);
  process.env.TMPDIR = otherDisk;
}

const application = open();
const { call } = application;
const { failure, notices } = await application.state();
assert.equal(failure, undefined);
assert.ok(
  notices.some(({ kind }) => kind === condition),
  JSON.stringify(notices),
);
assert.equal(await springCount(application), format === 'old' ? 0 : 1);
const test = (await call('tests.list', {})).find(({ runs }) => runs > 0);
assert.ok((await call('analysis.ofTest', { testId: test.id })).peak.stress > 0);
const long = flatSpring('newest too', { notes: 'x'.repeat(20_000) });
const refusal = (await outcomeOf(() => call('springs.save', long))).failure;
assert.match(refusal.message, condition === 'disk' ? /is full/ : /read-only/);
if (condition === 'read-only') {
  const base = await call('workspace.settings');
  await call('documents.edit', { kind: 'settings', before: base, after: { ...base, units: 'si' } });
  assert.deepEqual([base.units, (await call('workspace.settings')).units], ['kgf', 'si']);
}

const { path } = await call('archive.backUp', { folder: otherDisk });
assert.equal((await call('archive.lastBackup')).path, path);
const { runs } = await call('tests.get', { id: test.id });
const { file } = await call('recordings.export', { id: runs[0].recordingId, format: 'csv' });
assert.ok(statSync(application.files.pathOf(file)).size > 50);
if (format === 'closed') {
  const report = await call('report.create', { subject: { kind: 'test', id: test.id } });
  assert.ok(statSync(application.files.pathOf(report)).size > 10_000);
}
const elsewhere = new Application({ workspace: join(otherDisk, 'restored'), profile: otherDisk });
await elsewhere.call('archive.restore', { file: elsewhere.files.adopt(path) });
assert.equal(await springCount(elsewhere), format === 'old' ? 0 : 1);
assert.deepEqual(await elsewhere.call('archive.check'), { recordings: 2, faults: [] });
await elsewhere.close();

if (condition === 'disk') {
  if (format === 'old') rmSync(filler);
  else {
    if (format === 'crashed') {
      // A spring has no recording whose room could be used.
      await call('deleted.removeForGood', { items: [{ table: 'springs', id: 'unwanted' }] });
      assert.ok(!(await call('deleted.list')).some(({ id }) => id === 'unwanted'));
    }
    await call('tests.remove', { id: test.id });
    fillDisk();
    await call('deleted.removeForGood', { items: [{ table: 'tests', id: test.id }] });
    assert.ok(!existsSync(join(workspace, 'recordings', runs[0].recordingId)));
    assert.ok(!(await call('deleted.list')).some(({ id }) => id === test.id));
    rmSync(filler);
  }
  while ((await application.state()).notices.some(({ message }) => message.includes('is full. Remove')))
    await setTimeout(50);
  await call('springs.save', long);
}
await application.close();
console.log('done');
