import { describe, expect, test } from 'vitest';
import { read, refusal } from '#test/main/import/lab-files.ts';
import {
  block,
  channel4,
  group4,
  imcFile,
  imcKey,
  ks2File,
  matFile,
  mdf4File,
  record,
  xlsFile,
} from './build-loggers.ts';
import { loggerSamples } from './logger-samples.ts';
import { join, pack } from './read-bytes.ts';

test.each(Object.entries(loggerSamples))('%s', async (_, { bytes, data, rates, warnings = [] }) => {
  const found = await read(bytes);
  expect(found.data).toEqual(data);
  expect(found.channels.map(({ sampleRate }) => sampleRate)).toEqual(rates);
  expect(found.warnings).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
});

test('each block of a KS2 file is a group of its own', async () => {
  const { channels } = await read(ks2File([[10, 1, 0]], [[30, 2, 0]]));
  expect(channels.map(({ group, max }) => `${group}: ${max}`)).toEqual([
    'Block 1: 1',
    'Block 1: 7',
    'Block 2: 3',
    'Block 2: 9',
  ]);
});

describe('MDF 4', () => {
  const time = channel4('t', { role: 2, rule: [1, 0, 0.5] });
  const records = pack('i16', [0, 7, 1, 0, 2, 9]);

  test('records that were never counted end before room that was set aside, and before any block', async () => {
    const groups = [group4({ records: 0, bytes: 4 }, time, channel4('A', { at: 2 }))];
    const data = block('DT', [], records, Buffer.alloc(40), Buffer.from('##FH\0\0\0\0history'));
    expect((await read(mdf4File({ groups, data, stale: 5 }))).data).toEqual({ A: [7, 0, 9] });
  });

  test("a signal inside a bus frame is read, and the frame's own parts are named", async () => {
    const within = (parent, member) => ({ ...parent, links: parent.links.with(1, member) });
    const speed = channel4('Speed', { at: 2, rule: [6, 0, 7, 30, 8, 8, 40, 50], unit: 'km/h' });
    const id = channel4('CAN_DataFrame.ID', { at: 2 });
    const frame = within(channel4('CAN_DataFrame', { type: 10 }), { ...id, links: id.links.with(0, speed) });
    const groups = [group4({ records: 3, bytes: 4, flags: 2 }, time, frame)];
    const { data, warnings } = await read(mdf4File({ groups, data: block('DT', [], records) }));
    expect([data, warnings]).toEqual([
      { 'Speed [km/h]': [30, 30, 50] },
      [expect.stringContaining('"CAN_DataFrame.ID"')],
    ]);
  });
});

describe('MATLAB', () => {
  test("catman's names, units and time channel", async () => {
    const { data, rate } = await read(
      matFile({
        File_Header: { SampleFrequency: '50,00' },
        Channel_1_Data: [0, 0.02, 0.04],
        Channel_1_Header: { SignalName: 'Time  1 - default sample rate', Unit: 's' },
        Channel_2_Data: [1, 2, 3],
        Channel_2_Header: { SignalName: 'Front', Unit: 'kN' },
      }),
    );
    expect({ data, rate }).toEqual({ data: { 'Front [kN]': [1, 2, 3] }, rate: 50 });
  });

  test("each of Dewesoft's channels has its own times", async () => {
    const file = matFile({ Data1_A: [1, 2], Data1_time_A: [0, 0.5], Data1_B: [3, 4], Data1_time_B: [0, 0.25] });
    expect((await read(file)).channels).toMatchObject([
      { name: 'Data1_A', sampleRate: 2 },
      { name: 'Data1_B', sampleRate: 4 },
    ]);
  });

  test('two rates that differ give none, and any vector can be named as the time', async () => {
    const file = matFile({ x: [0, 5, 10], y: [1, 2, 3], fs: 100, sample_rate: 200 });
    expect(await read(file)).toMatchObject({ rate: null, warnings: [expect.stringMatching(/different sample rates/)] });
    const { data, rate } = await read(file, { timeColumn: 'x', timeUnit: 'ms' });
    expect({ data, rate }).toEqual({ data: { y: [1, 2, 3] }, rate: 200 });
  });

  test('a variable that fails its checksum is left out', async () => {
    const file = matFile({ a: [1, 2], b: [3, 4] }, { isPacked: true });
    file[file.length - 1] ^= 1;
    const { data, warnings } = await read(file);
    expect({ data, warnings }).toEqual({ data: { a: [1, 2] }, warnings: [expect.stringMatching(/can't be unpacked/)] });
  });

  test('long matrices keep their channels apart from block to block', async () => {
    const values = Array.from({ length: 150_000 }, (_, at) => at + 0.5);
    const { channels } = await read(
      matFile({ tall: { size: [50_000, 3], values }, wide: { size: [3, 50_000], values } }),
    );
    expect(channels.map(({ mean }) => mean)).toEqual([25_000, 75_000, 125_000, 74_999, 75_000, 75_001]);
  });
});

describe('what is not read is named', () => {
  const floats = pack(
    'f32',
    Array.from({ length: 3000 }, (_, at) => 400 + 37 * Math.sin(at)),
  );
  const table = Buffer.from(`A,B\n${'1.5,2.5\n'.repeat(1000)}`);
  test.each([
    ['Dewesoft', 'MULTI_STREAM_FILE_VER02105', /Dewesoft file.*export it as MDF 4/],
    ['MATLAB 7.3', 'MATLAB 7.3 MAT-file, Platform: PCWIN64', /-v7/],
    ['a DIAdem header', '<?xml version="1.0"?>\n<usi:tdm version="1.0">', /DIAdem.*TDMS/],
    ['an older DIAdem header', 'DIAEXTENDED  {@:ENGLISH\n1,Windows\n2,5\n', /DIAdem.*TDMS/],
    ['a workbook with a password', xlsFile([record(0x2f)], []), /with a password/],
    ['an imc key that changes the meaning', imcFile({ name: 'A', components: [], keys: [imcKey('CQ', 1)] }), /key CQ/],
    ['numbers under a long header of text', join(table, floats), /binary file of an unknown kind/],
    [
      'counts that look like UTF-16',
      pack(
        'i16',
        Array.from({ length: 3000 }, (_, at) => (at * 7) % 60),
      ),
      /binary file/,
    ],
  ])('%s', async (_, content, message) => expect((await refusal(content)).message).toMatch(message));

  test('nCode, by its extension', async () => {
    expect((await refusal(floats, {}, 'pave.s3t')).message).toMatch(/nCode file.*RPC III/);
  });

  test('a little rubbish in a long text does not make it binary', async () => {
    expect((await read(join(table, Buffer.of(1, 2, 3, 4, 10), Buffer.alloc(4000)))).channels[0].samples).toBe(1000);
  });
});
