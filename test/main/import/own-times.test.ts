import { describe, expect, test } from 'vitest';
import { readRunFiles } from '#main/import/read-run-files.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { gaugeAt } from '#test/app/analysis/support.ts';
import { writeJob } from '#test/main/campaign/job-folder.ts';
import { imcFile, imcKey, matFile } from '#test/main/import/binary/build-loggers.ts';
import { catmanFile, uffFunction } from '#test/main/import/binary/build-others.ts';
import { channel, F64, FRESH, segment } from '#test/main/import/binary/build-tdms.ts';
import { join, pack } from '#test/main/import/binary/read-bytes.ts';
import { cliJson } from '#test/support/cli.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { lines, loggerFile, read } from './lab-files.ts';

const counted = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));
const imcSet = (name, seconds) => ({
  name,
  components: [{ bytes: pack('i16', counted(100, Number)) }],
  keys: [imcKey('NT', 14, 3, 2026, 10, 20, seconds)],
});
const waveform = (name, offset) => channel(name, [F64, 2], { wf_increment: 0.1, wf_start_offset: offset });
const tdmsBlock = (a, b) => segment(FRESH, [waveform('A', a), waveform('B', b)], pack('f64', [1, 2, 3, 4]));
const uffFrom = (start) => Buffer.from(uffFunction('1.0 2.0\n', { count: 2 }).toString().replace('0.00000E+00', start));
const lvm = (...rows) => lines('LabVIEW Measurement,', 'Separator,Comma', ...rows);
const NO_X = ['X_Columns,No', 'Delta_X,0.1,0.1'];

describe('a channel that starts half a second later keeps its start', () => {
  test.each(
    Object.entries({
      imc: imcFile(imcSet('A', 30), imcSet('B', 30.5)),
      'TDMS, with a start for each block': join(tdmsBlock(1, 1.5), tdmsBlock(1.2, 9)),
      'Universal File': join(uffFrom('1.00000E+00'), uffFrom('1.50000E+00')),
      MATLAB: matFile({ a: { t: [1, 1.1], x: [5, 6] }, b: { t: [1.5, 1.6], x: [7, 8] } }),
      catman: catmanFile([
        { name: 'Time 1', unit: 's', values: [0, 0.1], interval: 100 },
        { name: 'A', values: [1, 2], interval: 100 },
        { name: 'Time 2', unit: 's', values: [0.5, 0.7], interval: 200 },
        { name: 'B', values: [1, 2], interval: 200 },
      ]),
      'LVM with X0': lvm(...NO_X, 'X0,1,1.5', 'X_Value,A,B', ',1,2', ',3,4'),
      'LVM with dates': lvm(
        ...NO_X,
        'Date,2026/03/14,2026/03/14',
        'Time,10:20:30.75,10:20:31.25',
        'X0,0,0',
        'X_Value,A,B',
        ',1,2',
        ',3,4',
      ),
      'times before each channel': lines('Time (s),A,Time (ms),B', '1,5,1500,7', '1.1,6,1600,8'),
      'times after each channel': lines('A,Time (s),B,Time (s)', '5,1,7,1.5', '6,1.1,8,1.6'),
    }),
  )('%s', async (_, content) => {
    expect((await read(content)).channels.map(({ start }) => start)).toEqual([undefined, 0.5]);
  });

  test.each([
    ['that were recorded together', 30.5, 0.5],
    ['but a later pass starts at zero', 50, undefined],
  ])('among files %s', async (_, seconds, start) => {
    const files = [imcSet('A', 30), imcSet('B', seconds)].map((set) => ({ path: scratchFile(set.name, imcFile(set)) }));
    expect((await readRunFiles(files)).summary.channels.map((channel) => channel.start)).toEqual([undefined, start]);
  });

  // The gauge reads 0.1 µε a newton, which is 20 000 Pa/N at 200 GPa.
  test('so a gauge is paired with the load of the same instant, also in a saved job', async () => {
    const services = openServices();
    const open = async (paths) =>
      (await services.call('tests.openJob', { files: paths.map((path) => services.files.adopt(path)) })).testId;
    const job = {
      gauges: [{ ...gaugeAt('101', 'front', 100), channel: 'G1' }],
      runs: [{ kind: 'static', loadChannel: 'Load', file: 'a' }],
      fatigue: undefined,
    };
    const first = await open(writeJob(scratchFolder(), job, { a: loggerFile('mdf4_groups_start_apart.mf4') }));
    const saved = await open([services.files.pathOf((await services.call('tests.saveJob', { id: first })).file)]);
    for (const testId of [first, saved]) {
      const [{ recordingId }] = (await services.call('tests.get', { id: testId })).runs;
      const { channels } = openRecording(services.workspace.recordingFolder(recordingId)).info;
      expect(channels).toMatchObject([
        { start: 0.5, missing: 0, sampleRate: 100 },
        { missing: 0, sampleRate: 100 },
      ]);
      const { runs } = await services.call('analysis.ofTest', { testId });
      expect(runs[0].gauges[0].stressPerLoad).toBeCloseTo(20_000, 3);
    }
  });
});

describe('channels of several rates in one table', () => {
  const rows = counted(8, (row) => (row < 4 ? [row / 10, row / 20, row, -row] : ['', row / 20, '', -row]).join('\t'));
  const titles = ['Time 1 - slow sample rate\tTime 1 - default sample rate\tSlow\tFast', 's\ts\tN\tN'];
  const described = counted(45, (row) => Array(4).fill(`Setting ${row}: none`).join('\t'));
  test.each([
    ['with nothing but their lengths to tell', [...titles, ...rows]],
    [
      'with steps far above the readings',
      [...titles, '', 'dt =100 ms\tdt =50 ms\tdt =100 ms\tdt =50 ms', ...described, '', ...rows],
    ],
    [
      'with a row of rates and no times',
      ['Sample rate (Hz)\t10\t20', '\tSlow\tFast', ...rows.map((row) => row.replace(/^.*?\t.*?\t/, '\t'))],
    ],
  ])('%s', async (_, content) => {
    expect((await read(lines(...content))).channels).toMatchObject([
      { name: 'Slow', samples: 4, missing: 0, sampleRate: 10 },
      { name: 'Fast', samples: 8, missing: 0, sampleRate: 20 },
    ]);
  });
});

describe('the rate', () => {
  const timed = (times) => lines('Time (s),A', ...times.map((time) => `${time},1.5`));

  test.each([
    ['three digits at 10 Hz', 10, counted(20_000, (at) => (at / 10).toExponential(2))],
    ['three digits at 25 Hz', 25, counted(900, (at) => (at / 25).toExponential(2))],
    ['six digits at 1 kHz', 1000, counted(20_000, (at) => Number((990 + at / 1000).toPrecision(6)))],
  ])('is found in times that grow coarser: %s', async (_, sampleRate, times) => {
    expect(await read(timed(times))).toMatchObject({ channels: [{ sampleRate, unevenTime: false }], warnings: [] });
  });

  test.each([
    [20, 5000, 5, 3000],
    [5, 3000, 20, 5000],
  ])('that changes from %i Hz is the one that lasts longest', async (first, before, second, after) => {
    const times = counted(before + after, (at) =>
      (Math.min(at, before) / first + Math.max(0, at - before) / second).toFixed(2),
    );
    expect(await read(timed(times))).toMatchObject({
      channels: [{ sampleRate: 5, unevenTime: true }],
      warnings: [expect.stringContaining('mostly 5 Hz, and for a time 20 Hz')],
    });
  });

  test.each([2, 15])('that changes after %i s leaves a signal its frequency', async (change) => {
    const times = [
      ...counted(400 * change, (at) => at / 400),
      ...counted(100 * (20 - change), (at) => change + at / 100),
    ];
    const rows = times.map((time) => `${time.toFixed(4)},${(500 * Math.sin(10 * Math.PI * time)).toFixed(2)}`);
    const { runs } = await cliJson(['analyse', scratchFile('run.csv', lines('Time (s),101 (µε)', ...rows)), '--json']);
    expect(runs[0].gauges[0].dominantFrequency).toBeCloseTo(5, 1);
  });

  test("is not a spring's", async () => {
    expect((await read(matFile({ load: [1, 2, 3], rate: 27.5 }))).rate).toBeNull();
  });
});
