import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { StoredSteps } from '#main/analysis/stored-steps.ts';
import { Services } from '#main/services/services.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { addTest } from '#test/main/import/lab-files.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const fileIn = (folder) => join(folder, 'cache', 'steps.sqlite');

function withStore(folder, use, capacity) {
  const store = new StoredSteps(folder, capacity);
  try {
    return use(store);
  } finally {
    store.close();
  }
}

test('the store stays within its size, and drops the oldest', () => {
  const folder = scratchFolder();
  const keys = Array.from({ length: 300 }, (_, index) => `step ${index}`);
  withStore(folder, (store) => keys.forEach((key) => store.put(key, Buffer.alloc(10_000, key))), 2 ** 20);
  expect(statSync(fileIn(folder)).size).toBeLessThan(1.1 * 2 ** 20);
  expect(withStore(folder, (store) => [store.get(keys[0]), store.get(keys[299])?.length])).toEqual([undefined, 10_000]);
});

test('an output with a changed bit is not given out, and a ruined file is started again', () => {
  const folder = scratchFolder();
  withStore(folder, (store) => store.put('step', Buffer.from('696 MPa')));
  const bytes = readFileSync(fileIn(folder));
  bytes[bytes.indexOf('696 MPa')] ^= 1;
  writeFileSync(fileIn(folder), bytes);
  expect(withStore(folder, (store) => store.get('step'))).toBeUndefined();

  writeFileSync(fileIn(folder), 'no database'.repeat(1000));
  expect(withStore(folder, (store) => store.get('step'))).toBeUndefined();
  withStore(folder, (store) => store.put('step', Buffer.from('again')));
  expect(withStore(folder, (store) => Buffer.from(store.get('step')).toString())).toBe('again');
});

test('a test opens after a restart with no step run, unless its cache is gone or its samples have changed', async () => {
  const folder = scratchFolder();
  const first = new Services(folder);
  const made = await addTest(first, ['101']);
  const recording = first.workspace.recordingFolder('road');
  const writer = new RecordingWriter(recording, { name: 'Road', source: { kind: 'generated', name: 'Test' } });
  const strains = Array.from({ length: 500 }, (_, at) => 1000 * Math.sin((Math.PI * at) / 10));
  writer.addChannel({ name: '101', unit: 'µε', sampleRate: 100 }).append(strains);
  await writer.finish();
  testsOf(first.workspace).put({ ...made, runs: [{ id: 'run', name: 'Road', recordingId: 'road' }] });
  await first.close();

  async function opened() {
    const services = new Services(folder);
    const run = vi.spyOn(services.workers, 'run');
    const { peak, runs } = await services.call('analysis.ofTest', { testId: made.id });
    await services.close();
    return {
      isComputed: run.mock.calls.length > 0,
      peak: peak && Math.abs(peak.stress),
      warnings: runs[0].warnings.join(),
    };
  }
  const peak = expect.closeTo(200e6, -1);
  expect(await opened()).toMatchObject({ isComputed: true, peak });
  expect(await opened()).toMatchObject({ isComputed: false, peak });
  rmSync(join(folder, 'cache'), { recursive: true });
  expect(await opened()).toMatchObject({ isComputed: true, peak });

  const samples = join(recording, '0.samples');
  writeFileSync(samples, readFileSync(samples).with(100, 7));
  expect(await opened()).toMatchObject({ peak: null, warnings: expect.stringContaining('damaged on disk') });
});
