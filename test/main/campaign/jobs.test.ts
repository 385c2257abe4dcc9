import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { jobOutput } from '#app/views/json/job-output.ts';
import { parseJob } from '#app/job/job.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { gaugeAt } from '#test/app/analysis/support.ts';
import { quickServices } from '#test/main/report/logged-test.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { saveTest } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { job, writeJob } from './job-folder.ts';

const open = (services, paths) =>
  services.call('tests.openJob', { files: paths.map((path) => services.files.adopt(path)) });

test.each([
  [{ colour: 'red' }, 'job.json: unknown key "colour"'],
  [{ gauges: [gaugeAt('101', 'front', 450)] }, 'gauges[0]: Gauge 101 at 450 mm is beyond the front end'],
  [{ gauges: [gaugeAt('101', 'front', 100, { baseline: '40 mm' })] }, 'gauges[0].baseline: "mm" is a unit of length'],
  [{ runs: [{ file: 'a.csv', kind: 'static' }] }, 'runs[0].loadChannel: a static run needs'],
  [{ runs: [{ file: 'a.csv' }, { file: 'old/a.csv' }] }, 'runs[1].name: two runs are named "a.csv"'],
  [{ runs: [{ file: 'a.csv', gaugeChannels: [{ gauge: 9, channel: 'X' }] }] }, 'runs[0]: there is no gauge 9'],
  [{ referenceRun: 'Steps' }, 'referenceRun: there is no dynamic run "Steps"'],
  [{ spring: { ...job.spring, load: '1 kN' } }, 'spring: unknown key "load"'],
])('the job is refused with %j', (changes, message) => {
  expect(() => parseJob({ ...job, ...changes }, 'job.json', 'id')).toThrow(message);
});

test('a job with a fault in its data leaves the workspace as it was', async () => {
  const services = openServices();
  const faults = [
    [
      { 'pave.csv': 'CH2 (µε),102 (µε),103 (µε)\n1,2,3\n4,5,6\n' },
      'run "Pavé" (pave.csv): Gauge 101: pave.csv has no channel "CH1"',
    ],
    [{ 'pave.csv': 'CH1 (furlong),102 (µε),103 (µε)\n1,2,3\n4,5,6\n' }, 'unknown unit "furlong"'],
    [{ 'pave.csv': 'CH1 (µε),102 (µε),102 (µε),103 (µε)\n1,2,3,4\n4,5,6,7\n' }, 'two columns are named "102"'],
    [{ 'steps.csv': '' }, 'runs[2].file'],
    [{ 'steps.csv': Buffer.from(Array.from({ length: 512 }, (_, index) => (index * 37) % 256)) }, 'runs[2].file'],
  ];
  for (const [files, message] of faults) {
    await expect(open(services, writeJob(scratchFolder(), {}, files))).rejects.toThrow(message);
  }
  expect(readdirSync(services.workspace.recordingsFolder)).toEqual([]);
  expect((await services.call('workspace.status', undefined)).empty).toBe(true);
});

test("a column headed by its gauge's number does not gain that number as a sample", async () => {
  const services = openServices();
  const changes = { gauges: [gaugeAt('104', 'front', 100, { unit: 'MPa' })], runs: [{ file: 'bare.csv' }] };
  const { testId } = await open(
    services,
    writeJob(scratchFolder(), changes, { 'bare.csv': '104\n-20\n10\n-30\n50\n' }),
  );
  const { runs } = await services.call('analysis.ofTest', { testId });
  expect(runs[0].gauges).toMatchObject([{ samples: 4, maxStress: 50e6 }]);
});

test('a job asks for its data files, and once saved opens to the same figures', async () => {
  const services = openServices();
  const folder = scratchFolder();
  const paths = writeJob(folder, { title: '판 스프링: A/B' });
  expect(await open(services, paths.slice(0, 2))).toEqual({ missing: ['pave.csv', 'steps.csv'] });
  const figuresOf = async ({ testId }) => {
    const { gauges } = await services.call('tests.get', { id: testId });
    const { runs, ...rest } = jobOutput(await services.call('analysis.ofTest', { testId }), gauges);
    return { ...rest, runs: runs.map(({ source, ...run }) => run) };
  };

  const first = await open(services, paths);
  const saved = services.files.pathOf((await services.call('tests.saveJob', { id: first.testId })).file);
  expect(await figuresOf(await open(services, [saved]))).toEqual(await figuresOf(first));
  expect((await services.call('springs.search', {})).total).toBe(1);

  const stored = await services.call('tests.get', { id: first.testId });
  const gauges = [...stored.gauges, gaugeAt('104', 'rear', 200)];
  await saveTest(services.call, { ...stored, gauges });
  await expect(services.call('tests.saveJob', { id: first.testId })).rejects.toThrow('has no channel "104"');

  const cut = join(folder, 'cut.zip');
  writeFileSync(cut, readFileSync(saved).subarray(0, 300));
  await expect(open(services, [cut])).rejects.toThrow('cut.zip cannot be unpacked');
});

test.each([
  [['+45', '-45', '0', '=A1', '@x', "'+45"], 100],
  [['Time', 'Date', 'Sample', 'CH1', 'Column 2', 'No.'], 100],
  [['Time', 'Sample', '1', '2'], null],
  [['A (front)', 'A [rear]', 'a,"b";c', 'x\ny', '앞/뒤 µε', '#', '%', '12:30'], 100],
])('a saved job keeps the gauges %j, and none is a formula in its file', async (names, sampleRate) => {
  const { call, files, workspace } = quickServices();
  const gauges = names.map((name) => ({ name }));
  const channels = [
    ...names.map((name, index) => ({ name, sampleRate, values: [0, 1, 2, 3].map((row) => row * (index + 1)) })),
    { name: 'Spare (open)', unit: '', sampleRate, values: [NaN, NaN, NaN, NaN] },
  ];
  await storeRecording(channels, workspace.recordingFolder('road'));
  const { id } = await call('tests.create', { title: 'Rosette', modulus: '200 GPa', gauges });
  await call('tests.addRun', { testId: id, run: { name: 'Road', recordingId: 'road' } });
  const { file } = await call('tests.saveJob', { id });
  const { runs } = await call('tests.get', { id: (await call('tests.openJob', { files: [file] })).testId });

  const opened = openRecording(workspace.recordingFolder(runs[0].recordingId));
  expect(
    opened.info.channels.map(({ name, unit }, index) => [name, unit, [...opened.samples(index).read(0, 9)]]),
  ).toEqual(channels.map(({ name, unit = 'µε', values }) => [name, unit, values]));
  const [titles] = strFromU8(unzipSync(readFileSync(files.pathOf(file)))['1 Road.csv']).split('\r\n');
  expect(titles).not.toMatch(/(^|[,;])"?\s*[=+\-@]/);
});
