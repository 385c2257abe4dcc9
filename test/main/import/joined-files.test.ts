import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseJob } from '#app/job/job.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { gaugeAt } from '#test/app/analysis/support.ts';
import { job, writeJob } from '#test/main/campaign/job-folder.ts';
import { cliJson } from '#test/support/cli.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { imcFile } from '#test/main/import/binary/build-loggers.ts';
import { pack } from '#test/main/import/binary/read-bytes.ts';
import { lines } from './lab-files.ts';

const gauges = [gaugeAt('101', 'front', 100), gaugeAt('102', 'front', 200)];
const steps = { kind: 'static', loadChannel: 'Load', file: ['a', 'b'] };
const pass = (gauge, ...loads) =>
  lines(`Load (kN),${gauge} (µε)`, ...loads.map((load, step) => `${load},${step * gauge}`));
const channelFile = (name, ...counts) => imcFile({ name, components: [{ bytes: pack('i16', counts), unit: 'µm/m' }] });

async function openRun(run, files, services = openServices()) {
  const paths = writeJob(scratchFolder(), { gauges, runs: [run], fatigue: undefined }, files);
  const { testId } = await services.call('tests.openJob', { files: paths.map((path) => services.files.adopt(path)) });
  const [{ recordingId }] = (await services.call('tests.get', { id: testId })).runs;
  return openRecording(services.workspace.recordingFolder(recordingId));
}

test("a job's run takes a list of files, each with its own format and options", async () => {
  const files = { a: channelFile('101', 1, 2, 3), b: lines('Time;102 (µε)', '0;1,234', '1;2,345', '2;3,456') };
  const recording = await openRun({ file: ['a', { file: 'b', reading: { decimal: 'comma' } }] }, files);
  const sha256 = createHash('sha256').update(files.a).update(files.b).digest('hex');
  expect(recording.info).toMatchObject({
    source: { name: 'a, b', format: 'imc FAMOS, Text table', sha256 },
    channels: [
      { name: '101', sampleRate: 100 },
      { name: '102', sampleRate: 1 },
    ],
  });
  expect([...recording.samples(1).read(0, 3)]).toEqual([1.234, 2.345, 3.456]);
  expect(recording.info.warnings.join()).toContain('a lasts 0.03 s, but b lasts 3 s');
});

test('passes under the same loads make one run', async () => {
  const { info } = await openRun(steps, { a: pass(101, 0, 1, 2), b: pass(102, 0, 1.01, 2.02) });
  expect(info.channels.map(({ name }) => name)).toEqual(['Load', '101', 'Load (file 2)', '102']);
  expect(info.warnings).toEqual([]);
});

test.each([
  ['other loads', pass(102, 0, 1.5, 3), '"Load" in b differs from the earlier pass by more than 2 %'],
  ['other steps', pass(102, 0, 1), 'b has 2 load steps, and a has 3'],
  ['nothing new', pass(101, 0, 1, 2), 'b has the channels of an earlier file over again'],
  ['no readings', '', 'runs[0].file: b: the file is empty'],
])('a second pass with %s is refused, and nothing is left', async (_, b, message) => {
  const services = openServices();
  await expect(openRun(steps, { a: pass(101, 0, 1, 2), b }, services)).rejects.toThrow(message);
  expect(readdirSync(services.workspace.recordingsFolder)).toEqual([]);
});

test('a scanner that was rewired between passes has the same names for other gauges', async () => {
  const run = { ...steps, gaugeChannels: [{ gauge: '102', channel: '101 (file 2)' }] };
  const { info } = await openRun(run, { a: pass(101, 0, 1, 2), b: lines('Load (kN),101 (µε)', '0,0', '1,50', '2,99') });
  expect(info.warnings).toEqual(['b has other readings of "101". They are kept as "101 (file 2)".']);
});

test.each([
  [[], 'name a file'],
  [7, 'give the name of a file, or a list of names'],
  [undefined, 'a value is needed'],
])('"file": %j is refused', (file, message) => {
  expect(() => parseJob({ ...job, runs: [{ file }] }, 'job.json', 'id')).toThrow(`runs[0].file: ${message}`);
});

test('springlab inspect shows several files as one run', async () => {
  const paths = ['101', '102'].map((name) => scratchFile(`${name}.raw`, channelFile(name, 1, 2)));
  expect(await cliJson(['inspect', ...paths, '--json'])).toMatchObject({
    format: 'imc',
    channels: [{ name: '101' }, { name: '102' }],
    files: [{ name: '101.raw' }, { name: '102.raw' }],
  });
});
