import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withoutRun } from '#app/campaign/edit-runs.ts';
import { jobOutput } from '#app/views/json/job-output.ts';
import { partsOf, readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { cliJson } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveTest } from '#test/support/edit.ts';
import { generatedDay, surfaces } from '#test/support/generated-day.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

const day = generatedDay({ roads: surfaces.slice(2), gauges: 2, seconds: 12, stop: 4 });
const windows = day.drives.map(({ start, end }) => ({ start: start - 1, end: end + 1 }));
const setUp = { speed: { channel: 'Speed' }, baseline: { state: 'free' } };
const job = {
  modulus: '200 GPa',
  calculated: [{ name: 'Mean', formula: '([101] + [102]) / 2', unit: 'µε' }],
  gauges: [{ name: '101' }, { name: '102' }, { name: 'Mean' }],
  runs: day.drives.map(({ name }, index) => ({ name, file: 'day.csv', window: windows[index], ...setUp })),
  fatigue: {
    curve: { amplitude: '150 MPa', cycles: 1e6, slope: 5 },
    dutyCycle: day.drives.map(({ name }) => ({ run: name, share: 1 / 3 })),
  },
  limits: { maxStress: '900 MPa', minLifeDistance: '1000 km' },
};

function write(changes = {}, files = { 'day.csv': day.csv() }) {
  const folder = scratchFolder();
  return Object.entries({ 'job.json': JSON.stringify({ ...job, ...changes }), ...files }).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}

async function open(paths, services = openServices()) {
  const { testId } = await services.call('tests.openJob', { files: paths.map((path) => services.files.adopt(path)) });
  return { services, testId };
}

const figuresOf = async ({ services, testId }) => {
  const { runs, fatigue, verdict } = jobOutput(await services.call('analysis.ofTest', { testId }), job.gauges);
  const ofRuns = runs.flatMap(({ duration, distance, gauges }) => [
    duration,
    distance,
    ...gauges.flatMap((gauge) => [
      gauge.minStress,
      gauge.maxStress,
      gauge.cycles,
      gauge.damage,
      gauge.dominantFrequency,
    ]),
  ]);
  expect([verdict.outcome, verdict.doubts]).toEqual(['pass', []]);
  return [...ofRuns, fatigue.dutyCycle.worst.life.distance];
};
const recordingsOf = ({ services }) => readdirSync(services.workspace.recordingsFolder);

test('runs of one file share its recording, and have the figures of separate files, also when saved or moved', async () => {
  const shared = await open(write());
  const figures = await figuresOf(shared);
  expect(recordingsOf(shared)).toHaveLength(1);
  const files = Object.fromEntries(windows.map(({ start, end }, index) => [`${index}.csv`, day.csv(start, end)]));
  const runs = day.drives.map(({ name }, index) => ({ name, file: `${index}.csv`, ...setUp }));
  expectClose(await figuresOf(await open(write({ runs }, files))), figures);

  const { services, testId } = shared;
  const saved = await open([services.files.pathOf((await services.call('tests.saveJob', { id: testId })).file)]);
  const there = openServices();
  const archive = services.files.pathOf((await services.call('archive.exportTest', { testId })).file);
  await there.call('archive.importTest', { file: there.files.adopt(archive) });
  for (const copy of [saved, { services: there, testId }]) {
    expectClose(await figuresOf(copy), figures);
    expect(recordingsOf(copy)).toHaveLength(1);
  }
});

test('a recording stays until the last of its runs is removed for good', async () => {
  const shared = await open(write());
  const { services, testId } = shared;
  for (const left of [1, 1, 0]) {
    const stored = await services.call('tests.get', { id: testId });
    await saveTest(services.call, withoutRun(stored, stored.runs[0].id));
    const items = (await services.call('deleted.list', undefined)).map(({ table, id }) => ({ table, id }));
    await services.call('deleted.removeForGood', { items });
    expect(recordingsOf(shared)).toHaveLength(left);
  }
});

test('--signals writes each run calibrated, with its baseline and without its cut', async () => {
  const processing = { window: { start: 5, end: 9 }, cuts: [{ start: 6, end: 7, reason: 'Kerb' }] };
  const baseline = { from: 'typed', stresses: [{ gauge: '101', stress: '50 MPa' }] };
  const [path] = write({ runs: [{ file: 'day.csv', ...setUp, baseline, processing }], fatigue: undefined });
  const [csv, rpc] = ['csv', 'rsp'].map((ending) => path.replace('job.json', `out.${ending}`));
  await Promise.all([csv, rpc].map((file) => cliJson(['analyse', path, '--json', '--signals', file])));
  const cellsOf = (text) =>
    text
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(',').map(Number));
  const source = [...cellsOf(day.csv(5, 5.999)), ...cellsOf(day.csv(7.001, 9))];
  expect(readFileSync(csv, 'utf8')).toMatch(/^Time \(s\),101 \(MPa\),102 \(MPa\),Mean \(MPa\),Speed \(km\/h\)\r\n/);
  const expected = source.map(([, a, b, speed], row) => [row / 200, a / 5 + 50, b / 5, (a + b) / 10, speed]);
  expectClose(cellsOf(readFileSync(csv, 'utf8')).flat(), expected.flat());
  const [first] = (await cliJson(['inspect', rpc, '--json'])).channels;
  expect([first.unit, first.sampleRate]).toEqual(['MPa', 200]);
  expect(first.max).toBeCloseTo(Math.max(...expected.map(([, stress]) => stress)), 1);
});

test('the report names the cuts of its traces, draws no empty chart, and keeps a stack on one page', async () => {
  const processing = { window: { start: 5, end: 15 }, cuts: [{ start: 6.003, end: 7, reason: 'Kerb' }] };
  const signals = Array(8).fill({ gauge: '101' });
  const traces = [{ signals, window: { start: 6.003, end: 7 } }, { signals }, { signals }];
  const runs = [{ name: 'Road', file: 'day.csv', ...setUp, processing, traces }];
  const { services, testId } = await open(write({ runs, fatigue: undefined, limits: undefined }));
  const path = services.files.pathOf(await services.call('report.create', { subject: { kind: 'test', id: testId } }));
  const text = textOf((await readWorkbook(path)).getWorksheet('Results'));
  expect(text).toContain('from 6.003 s to 7 s. The run analyses none of that time');
  expect(text.match(/Left out from 6.003 s to 7 s: Kerb/g)).toHaveLength(3);

  const numbers = (xml, pattern) => [...xml.matchAll(pattern)].map(([, figure]) => Number(figure));
  const breaks = numbers(partsOf(path, /worksheets\/sheet2\.xml$/)[0], /<brk id="(\d+)"/g);
  const strips = partsOf(path, /drawings\/drawing\d+\.xml$/)
    .flatMap((xml) => xml.split('<xdr:from>'))
    .filter((xml) => xml.includes('Road, Gauge 101'));
  const pages = strips.map((xml) => breaks.filter((row) => row <= numbers(xml, /<xdr:row>(\d+)/g)[0]).length);
  expect(pages).toEqual([...Array(8).fill(pages[0]), ...Array(8).fill(pages[0] + 1)]);
});

test.each([
  [
    { calculated: [{ name: 'Mean', formula: '[101] + [103]', unit: 'µε' }] },
    /Calculated channel "Mean": day.csv has no channel "103"/,
  ],
  [{ calculated: [...job.calculated, { name: 'Unused', formula: '[Sped]' }] }, /no channel "Sped"/],
  [
    { calculated: [{ name: 'Mean', formula: '([101]-102)/2', unit: 'µε' }] },
    /"Mean": .* \[102\] for the channel, or 102\.0 for the number/,
  ],
  [{ calculated: [...job.calculated, { name: 'Speed', formula: '[101]' }] }, /has a channel of that name/],
  [
    { runs: [{ file: 'day.csv', traces: [{ signals: [{ gauge: '101' }], against: true }] }] },
    /against: must be a signal, such as/,
  ],
  [{ runs: [{ file: 'day.csv', processing: { cuts: [{ start: 1, end: 2 }] } }] }, /cuts\[0\].reason/],
])('a slip in a job is named: %j', async (changes, fault) => {
  await expect(open(write(changes))).rejects.toThrow(fault);
});

test('a number with a point, or a divisor, is no name of a channel', async () => {
  const { services, testId } = await open(write());
  const calculated = ['[101] - 102.0', '[101] - 102', '[101] / 102'].map((formula, index) => ({
    name: `c${index}`,
    formula,
    unit: '',
  }));
  expect((await services.call('tests.checkFormulas', { testId, calculated })).map(Boolean)).toEqual([
    false,
    true,
    false,
  ]);
});
