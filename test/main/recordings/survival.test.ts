import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { envelopeOf } from '#app/recordings/pyramid.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { removeAbandonedDrafts } from '#main/recordings/recording-folders.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { verifyRecording } from '#main/recordings/verify-recording.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const ramp = (length) => Float64Array.from({ length }, (_, index) => index);

/** A limit on the size of files, in blocks of 512 bytes, stands in for a full disk. */
function startWriter(folder, mode, blocks = 'unlimited') {
  const command = [process.execPath, join(import.meta.dirname, 'endless-writer.ts'), folder, mode];
  const child = spawn('sh', ['-c', `ulimit -f ${blocks} && exec "$@"`, 'sh', ...command]);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (printed[stream] += text));
  const ended = once(child, 'close').then(() => ({
    ...printed,
    flushed: Number(printed.stdout.trim().split('\n').at(-1)),
  }));
  return { child, ended };
}

function expectCounting(folder, atLeast) {
  const recording = openRecording(folder);
  const { length } = recording.info.channels[0];
  expect(length).toBeGreaterThanOrEqual(atLeast);
  for (const series of [recording.samples(0), recording.times(0)]) {
    expect(series.read(0, length).findIndex((value, index) => value !== index)).toBe(-1);
  }
  return recording.info;
}

function flipByte(path, at) {
  const bytes = readFileSync(path);
  bytes[at] ^= 1;
  writeFileSync(path, bytes);
}

describe.skipIf(process.platform === 'win32')('a writer in another process', () => {
  it('can be read as it writes, and when killed leaves all that it flushed', async () => {
    const folder = join(scratchFolder(), 'run');
    const { child, ended } = startWriter(folder, 'live');
    try {
      for (let look = 0; look < 8; look++) {
        await once(child.stdout, 'data');
        expect(expectCounting(folder, 3001)).toMatchObject({ state: 'recording', warnings: [] });
      }
    } finally {
      child.kill('SIGKILL');
    }
    expect(expectCounting(folder, (await ended).flushed)).toMatchObject({ state: 'interrupted', warnings: [] });
  });

  it('leaves no recording when killed during an import, and its remains are cleared away', async () => {
    const parent = scratchFolder();
    const { child, ended } = startWriter(join(parent, 'run'), 'import');
    await once(child.stdout, 'data');
    utimesSync(join(parent, 'run.partial'), 0, 0);
    removeAbandonedDrafts(parent);
    const whileAlive = readdirSync(parent);
    child.kill('SIGKILL');
    await ended;
    expect(whileAlive).toEqual(['run.partial']);
    expect(listRecordings(parent)).toEqual([]);
    removeAbandonedDrafts(parent);
    expect(readdirSync(parent)).toEqual([]);
  });

  it('keeps a live recording when the disk fills, but no part of an import', async () => {
    const parent = scratchFolder();
    const [live, imported] = await Promise.all(
      ['live', 'import'].map((mode) => startWriter(join(parent, mode), mode, 600).ended),
    );
    expect(live.stderr + imported.stderr).toMatch(/is full[^]*is full/);
    expect(live.flushed).toBeGreaterThan(30_000);
    const info = expectCounting(join(parent, 'live'), live.flushed);
    expect(info).toMatchObject({ state: 'complete', warnings: [expect.stringContaining('could not be saved')] });
    expect(readdirSync(parent)).toEqual(['live']);
  });
});

describe('damage on disk', () => {
  const stored = () => storeRecording([{ values: ramp(20_000) }, { values: ramp(20_000) }]);
  const missingRange = (values) => [values.findIndex(Number.isNaN), values.findLastIndex(Number.isNaN) + 1];

  it.each([
    ['a flipped bit', (folder) => flipByte(join(folder, '0.samples'), 70_000), [8192, 16_384]],
    ['a spoilt record', (folder) => flipByte(join(folder, '0.chunks'), 3), [0, 8192]],
    ['a cut file', (folder) => truncateSync(join(folder, '0.samples'), 150_000), [16_384, 20_000]],
    ['a lost file', (folder) => rmSync(join(folder, '0.samples')), [0, 20_000]],
  ])('from %s is reported and reads as missing, and the rest opens', async (_, damage, [start, end]) => {
    const folder = await stored();
    expect(verifyRecording(folder)).toEqual([]);
    damage(folder);
    const recording = openRecording(folder);
    expect(missingRange(recording.samples(0).read(0, 20_000))).toEqual([start, end]);
    expect(recording.samples(1).read(0, 20_000).some(Number.isNaN)).toBe(false);
    expect(recording.info.warnings).toEqual([expect.stringContaining(`"CH1" of "Run": ${end - start} samples`)]);
    expect(verifyRecording(folder)).toEqual(recording.info.warnings);
  });

  it('to the pyramid is made good from the samples', async () => {
    const folder = await stored();
    flipByte(join(folder, '0.peaks'), 15);
    expect(envelopeOf(openRecording(folder).pyramid(0), 0, 1280, 10).max[0]).toBe(127);
  });

  it('from a power cut costs only what had not been synced', async () => {
    const folder = join(scratchFolder(), 'run');
    const writer = new RecordingWriter(folder, {
      name: 'Run',
      source: { kind: 'generated', name: 'Test' },
      live: true,
    });
    const channel = writer.addChannel({ name: 'Load', unit: 'N', sampleRate: 1 });
    for (const values of [[1, 2], [3]]) {
      channel.append(values);
      await writer.flush();
    }
    truncateSync(join(folder, '0.samples'), 16);
    expect([...openRecording(folder).samples(0).read(0, 3)]).toEqual([1, 2, NaN]);
    writer.discard();
  });

  it('to the description is refused in words, as is one from a newer version', async () => {
    const folder = await stored();
    writeFileSync(join(folder, 'recording.json'), '{"vers');
    expect(() => openRecording(folder)).toThrow(/is damaged. Restore it/);
    writeFileSync(join(folder, 'recording.json'), '{"version": 2}');
    expect(() => openRecording(folder)).toThrow(/newer SpringLab/);
  });
});
