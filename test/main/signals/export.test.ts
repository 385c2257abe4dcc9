import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportRecording } from '#main/signals/export/export-recording.ts';
import { readBytes } from '#test/main/import/binary/read-bytes.ts';
import { runCli } from '#test/support/cli.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

async function exported(channels, settings) {
  const path = join(scratchFolder(), 'out');
  const warnings = await exportRecording(await storeRecording(channels), path, settings);
  const bytes = readFileSync(path);
  return { warnings, bytes, lines: bytes.toString().split('\r\n').slice(0, -1) };
}

describe('CSV', () => {
  const csv = { format: 'csv' };

  it('has one header row, time first, and an empty cell for a missing sample', async () => {
    const { lines, warnings } = await exported(
      [{ values: [1.5, NaN, -3] }, { name: '=A1,"x"', unit: '', values: [4, 5, 6] }],
      csv,
    );
    expect(lines).toEqual(['\ufeffTime (s),CH1 (µε),"\'=A1,""x"""', '0,1.5,4', '0.01,,5', '0.02,-3,6']);
    expect(warnings).toEqual([]);
  });

  it('gives every double back exactly', async () => {
    const values = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 20_000).map((value) => value + 0);
    const { lines } = await exported([{ values }], csv);
    expect(lines.slice(1).map((line) => Number(line.split(',')[1]))).toEqual(values);
  });

  it('merges channels of different time bases by time', async () => {
    const channels = [
      { unit: '', sampleRate: 10, values: [1, 2, 3] },
      { unit: '', times: [0.1, 0.15, 0.15], values: [7, 8, 9] },
    ];
    expect((await exported(channels, csv)).lines).toEqual([
      'Time (s),CH1,CH2',
      '0,1,',
      '0.1,2,7',
      '0.15,,8',
      '0.15,,9',
      '0.2,3,',
    ]);
  });

  it('numbers the samples when there is no time base, unless a rate is given', async () => {
    const channels = [{ unit: '', sampleRate: null, values: [5, 6] }];
    expect((await exported(channels, csv)).lines).toEqual(['Sample,CH1', '0,5', '1,6']);
    expect((await exported(channels, { ...csv, sampleRate: 4 })).lines).toEqual(['Time (s),CH1', '0,5', '0.25,6']);
    await expect(exported([...channels, { values: [1] }], csv)).rejects.toThrow(/"CH1" has no time base/);
  });
});

describe('RPC III', () => {
  const rpc3 = { format: 'rpc3' };
  const wave = (mean) => Array.from({ length: 2500 }, (_, index) => mean + 90 * Math.sin(index / 7));

  it('reads back to within half a count, at its true length and rate', async () => {
    const channels = [wave(400), wave(-3)].map((values) => ({ values, sampleRate: 300 }));
    const { bytes, warnings } = await exported(channels, rpc3);
    const read = readBytes(bytes);
    expect([...warnings, ...read.warnings]).toEqual([]);
    [490, 93].forEach((largest, index) => {
      const { values, ...header } = read.channels[index];
      expect({ ...header, length: values.length }).toEqual({
        name: `CH${index + 1}`,
        unit: 'ue',
        rate: 300,
        length: 2500,
      });
      const errors = values.map((value, at) => Math.abs(value - channels[index].values[at]));
      expect(Math.max(...errors)).toBeLessThan((0.501 * largest) / 32_752);
    });
  });

  it('holds the last reading to the end of its frame, and pads only the group with zeros', async () => {
    const { bytes } = await exported([{ values: [NaN, -50, NaN, 100] }], rpc3);
    const counts = Array.from({ length: 2048 }, (_, index) => bytes.readInt16LE(bytes.length - 4096 + 2 * index));
    expect(counts).toEqual([...Array(3).fill(-16_376), ...Array(1021).fill(32_752), ...Array(1024).fill(0)]);
    expect(bytes.length).toBe(7 * 512 + 4096);
  });

  it('says what it had to change', async () => {
    const channels = [{ name: '전륜', values: [1, NaN, 3], times: [0, 0.01, 2] }, { values: [NaN] }];
    const { warnings } = await exported(channels, rpc3);
    expect(warnings).toEqual(
      [/"CH2": left out/, /is held/, /respelled/, /by up to 1.98 s/].map((text) => expect.stringMatching(text)),
    );
  });

  it('refuses two rates, but takes the channels of one', async () => {
    const channels = [{ values: [1] }, { values: [2], sampleRate: 5 }];
    await expect(exported(channels, rpc3)).rejects.toThrow(/"CH1" has 100 Hz and "CH2" has 5 Hz/);
    expect(readBytes((await exported(channels, { ...rpc3, channels: ['CH2'] })).bytes).channels).toMatchObject([
      { rate: 5 },
    ]);
  });
});

it('leaves no file when it is cancelled', async () => {
  const [out, stop] = [scratchFolder(), new AbortController()];
  const folder = await storeRecording([{ values: new Float64Array(10_000) }]);
  const call = { signal: stop.signal, progress: () => stop.abort() };
  await expect(exportRecording(folder, join(out, 'a.rsp'), { format: 'rpc3' }, call)).rejects.toThrow(/abort/);
  expect(readdirSync(out)).toEqual([]);
});

it('exports for a window, on a worker', async () => {
  const services = openServices();
  await storeRecording([{ values: [7] }], services.workspace.recordingFolder('first'));
  const { file } = await services.call('recordings.export', { id: 'first', format: 'csv' });
  expect(file.name).toBe('Run.csv');
  expect(readFileSync(services.files.pathOf(file), 'utf8')).toContain('\r\n0,7\r\n');
});

it('springlab export finds a recording by its name or id, and asks when two share a name', async () => {
  const workspace = scratchFolder();
  const run = (name, out) => runCli(['export', '--workspace', workspace, name, join(workspace, out)]);
  await storeRecording([{ values: [7] }], join(workspace, 'recordings', 'first'));
  expect(await run('Run', 'a.csv')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(workspace, 'a.csv'), 'utf8')).toBe('\ufeffTime (s),CH1 (µε)\r\n0,7\r\n');

  await storeRecording([{ values: [8] }], join(workspace, 'recordings', 'second'));
  const [ambiguous, absent] = await Promise.all([run('Run', 'b.csv'), run('Road', 'b.csv'), run('second', 'b.rsp')]);
  expect(ambiguous).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/2 recordings are named "Run"[^]*second/),
  });
  expect(absent).toMatchObject({ status: 2, stderr: expect.stringContaining('no recording "Road"') });
  expect(readBytes(readFileSync(join(workspace, 'b.rsp'))).channels[0].values[0]).toBeCloseTo(8, 4);
});
