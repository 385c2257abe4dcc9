import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withFileSource } from '#main/import/byte-source.ts';
import { readWithChecksum } from '#main/import/read-with-checksum.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { scratchFile } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { addTest, lines } from './lab-files.ts';

async function openLab() {
  const services = openServices();
  const { id: testId } = await addTest(services, ['101']);
  const fileOf = (content) => services.files.adopt(scratchFile('road.csv', content));
  const open = (content) => services.call('import.open', { file: fileOf(content) });
  const add = (content, { mapping = { id: 'any', options: {}, channels: [] }, to = { testId }, call } = {}) =>
    services.call('import.addRun', { file: fileOf(content), mapping, run: { name: 'Paved' }, to }, call);
  const recordings = () =>
    readdirSync(services.workspace.recordingsFolder).map((id) => services.workspace.recordingsFolder + `/${id}`);
  return { services, open, add, recordings };
}

test('a file becomes a run whose recording keeps its samples, times, name and checksum', async () => {
  const { open, add, recordings } = await openLab();
  const content = lines('Time,A (µε),A (µε)', '10,1.5,', '10.5,2,4', '11,3,5', '20,4,6');
  await add(content);
  const recording = openRecording(recordings()[0]);
  const sha256 = createHash('sha256').update(content).digest('hex');
  expect(recording.info.source).toEqual({ kind: 'file', name: 'road.csv', format: 'Text table', sha256 });
  expect(recording.info.channels).toMatchObject([{ name: 'A', sampleRate: 2 }, { name: 'A #2' }]);
  expect(recording.info.warnings).toEqual(['Time is uneven, with 1 gap. The typical rate is 2 Hz.']);
  expect([...recording.samples(1).read(0, 4)]).toEqual([NaN, 4, 5, 6]);
  expect([...recording.times(1).read(0, 4)]).toEqual([0, 0.5, 1, 10]);
  expect((await open(content)).importedAs).toEqual([{ test: 'Road test', run: 'Paved' }]);
});

test('an answer is remembered for the next file of that layout, and for no other', async () => {
  const { open, add } = await openLab();
  const first = await open(lines('Front;Rear', '1,234;5'));
  expect(first).toMatchObject({ reading: { question: { option: 'decimal' } } });
  await add(lines('Front;Rear', '1,234;5'), { mapping: { ...first.mapping, options: { decimal: 'comma' } } });

  const next = await open(lines('Front;Rear', '2,500;7', '3,500;8'));
  expect(next).toMatchObject({ mapping: { options: { decimal: 'comma' } }, importedAs: [] });
  expect(next.reading.summary.channels[0].mean).toBe(3);
  expect((await open(lines('Left;Right', '1,234;5'))).reading.state).toBe('stopped');
  expect((await open(lines('Front;Rear', '1,234.5;5'))).reading.summary.channels[0].mean).toBe(1234.5);
});

test('a failed or cancelled import leaves no recording, run, test or mapping', async () => {
  const { services, add, recordings } = await openLab();
  const long = lines('A,B') + '1.5,2.5\n'.repeat(400_000);
  const to = { title: 'New', springId: 'rear' };
  await expect(add(`${long}${'1,'.repeat(600_000)}`, { to })).rejects.toThrow(/line longer/);
  await expect(add('A\n1\n2\n', { to: { testId: 'gone' } })).rejects.toThrow(/deleted/);
  await expect(add('A\n1,234\n', { to })).rejects.toThrow('"reading": {"decimal":"comma"}');
  const controller = new AbortController();
  const call = { signal: controller.signal, progress: () => controller.abort() };
  await expect(add(long, { to, call })).rejects.toThrow(/abort/i);

  expect(recordings()).toEqual([]);
  expect(await services.call('tests.list', {})).toMatchObject([{ title: 'Road test', runs: 0 }]);
  expect(services.workspace.database.prepare('SELECT id FROM import_mappings').all()).toEqual([]);
});

test('springlab inspect asks with exit status 2, and takes the answer as a flag', async () => {
  const path = scratchFile('bench.csv', lines('Time (ms);Load (kN)', '0;1,250', '2;', '4;2,750'));
  const asked = await runCli(['inspect', path]);
  expect(asked).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/bench\.csv: .*line 2.*--decimal comma/s),
  });
  expect(await cliJson(['inspect', path, '--json', '--decimal', 'comma'])).toMatchObject({
    format: 'text',
    warnings: [],
    channels: [{ name: 'Load', unit: 'kN', samples: 2, missing: 1, sampleRate: 500, min: 1.25, max: 2.75, mean: 2 }],
  });
  const { stdout } = await runCli([
    'inspect',
    path,
    '--decimal',
    'point',
    '--sample-rate',
    '1 kHz',
    '--missing-values',
    '2750',
  ]);
  expect(stdout).toMatch(/Load +kN +1 +2 +1000 +1250 +1250 +1250/);
});

test('the checksum of a large file is that of the bytes that were read, while a logger adds more', async () => {
  const content = Buffer.alloc(33 * 2 ** 20, 'generated');
  const path = scratchFile('large.bin', content);
  const read = ([file]) => (appendFileSync(path, 'more'), withFileSource(file, async ({ size }) => size));
  expect(await readWithChecksum([{ path }], read)).toEqual([
    content.length,
    createHash('sha256').update(content).digest('hex'),
  ]);
});
