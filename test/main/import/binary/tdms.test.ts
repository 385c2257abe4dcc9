import { describe, expect, it } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import * as tdms from './build-tdms.ts';
import { join, pack, readBytes, valuesIn } from './read-bytes.ts';

const { channel, scale, scaleList, segment, FRESH, METADATA, SAMPLES, INTERLEAVED, DAQMX, I16, I32, F64 } = tdms;
const pair = [channel('a', [I16, 2]), channel('b', [I32, 2])];
const pairSamples = [pack('i16', [1, 2]), pack('i32', [10, 20])];

describe('TDMS layouts', () => {
  it('reads big-endian, interleaved samples with their unit, rate and odd names', () => {
    const objects = [channel("Mod2/ai0 ''x''", [I16, 2], { unit_string: 'µε', wf_increment: 0.002 }), pair[1]];
    const rows = [-1, 2].map((value) => [pack('i16', value, 'BE'), pack('i32', 10 * value, 'BE')]);
    expect(readBytes(segment(FRESH | INTERLEAVED | tdms.BIG_ENDIAN, objects, rows)).channels).toEqual([
      { name: "Mod2/ai0 'x'", group: 'g', unit: 'µε', rate: 500, values: [-1, 2] },
      { name: 'b', group: 'g', unit: '', rate: null, values: [-10, 20] },
    ]);
  });

  it('carries the object list from segment to segment', () => {
    const file = join(
      segment(FRESH, pair, pairSamples),
      segment(SAMPLES, [], pack('i16', [3, 4]), pack('i32', [30, 40])),
      segment(METADATA | SAMPLES, [channel('c', [I16, 1]), channel('a')], pack('i32', [50, 60]), pack('i16', 100)),
      segment(
        METADATA | SAMPLES,
        [channel('a', 'as-before'), channel('b', [I32, 1])],
        [[pack('i16', [5, 6]), pack('i32', 70), pack('i16', 200)]],
      ),
      segment(FRESH, [channel('c', 'as-before')], pack('i16', [300, 400])),
    );
    expect(valuesIn(file)).toEqual([
      [1, 2, 3, 4, 5, 6],
      [10, 20, 30, 40, 50, 60, 70],
      [100, 200, 300, 400],
    ]);
  });

  it('steps over text and complex channels, and says so', () => {
    const objects = [channel('note', [tdms.STRING, 1, 7]), channel('z', [tdms.COMPLEX, 1]), pair[0]];
    const file = segment(FRESH, objects, pack('u32', 3), Buffer.from('abc'), pack('f32', [1, 2]), pairSamples[0]);
    expect(readBytes(file)).toMatchObject({
      channels: [{ values: [1, 2] }],
      warnings: [expect.stringMatching(/"note", "z": left out/)],
    });
  });

  it('reads chunks that are larger than a block', () => {
    const long = Array.from({ length: 140_000 }, (_, index) => index);
    const chunk = [pack('f64', long), pairSamples[0]];
    const [first, second] = valuesIn(segment(FRESH, [channel('long', [F64, long.length]), pair[0]], chunk, chunk));
    expect(first.every((value, index) => value === index % long.length) && first.length).toBe(280_000);
    expect(second).toEqual([1, 2, 1, 2]);
  });

  it('reads DAQmx buffers of different lengths, padded rows and digital lines', () => {
    const doubled = { NI_Number_Of_Scales: 2, ...scale(1, 'Linear', { Slope: 2, Y_Intercept: 0, Input_Source: 0 }) };
    const objects = [
      channel('fast', { count: 2, scalers: [[3, 0, 2, 0]], widths: [6, 1] }, doubled),
      channel('line', { count: 1, scalers: [[0, 1, 2, 0]], widths: [6, 1], digital: true }),
    ];
    const chunk = (bits) => [pack('i16', [9, -5, 9, 9, 7, 9]), pack('u8', bits)];
    expect(valuesIn(segment(FRESH | DAQMX, objects, chunk(0b100), chunk(0b011)))).toEqual([
      [-10, 14, -10, 14],
      [1, 0],
    ]);
  });

  it('keeps the real samples of a segment that its logger never closed', () => {
    const file = segment(FRESH, pair, pairSamples, pack('i16', [3, 4]), pack('i32', 30), pack('u8', 40)).fill(
      0xff,
      12,
      20,
    );
    expect(valuesIn(file)).toEqual([
      [1, 2, 3, 4],
      [10, 20, 30],
    ]);
    expect(readBytes(file).warnings).toEqual([expect.stringContaining('did not close it')]);
  });

  it('shares out a short last chunk of a finished segment', () => {
    expect(valuesIn(segment(FRESH, pair, pairSamples, pack('i16', 3), pack('i32', 30)))).toEqual([
      [1, 2, 3],
      [10, 20, 30],
    ]);
  });

  it('asks for the data file in place of its index', () => {
    expect(() => readBytes(Buffer.from('TDSh....'))).toThrow(/Choose the .tdms file/);
  });
});

describe('TDMS time', () => {
  it('takes an increment of one without a date for no time base', () => {
    const file = segment(FRESH, [channel('a', [I16, 2], { wf_increment: 1 })], pairSamples[0]);
    expect(readBytes(file).channels[0].rate).toBeNull();
  });

  it('takes times from a time channel of the same group', () => {
    const file = segment(FRESH, [channel('Zeit', [I16, 2], { unit_string: 'ms' }), pair[1]], pairSamples);
    expect(readBytes(file).channels).toMatchObject([{ name: 'b', times: [0.001, 0.002] }]);
    expect(readBytes(file, { timeColumn: 'none' }).channels).toHaveLength(2);
  });

  it('takes times from timestamps', () => {
    const stamps = pack('u64', [0, 3_800_000_000, 2n ** 62n, 3_800_000_001]);
    const [{ times }] = readBytes(
      segment(FRESH, [channel('At', [tdms.TIMESTAMP, 2]), pair[0]], stamps, pairSamples[0]),
    ).channels;
    expect(times[1] - times[0]).toBe(1.25);
  });
});

describe('TDMS scales', () => {
  const read = (properties, values = [1, 2.5]) => {
    const stored = channel('a', [F64, values.length], { unit_string: 'N', ...properties });
    return readBytes(segment(FRESH, [stored], pack('f64', values)));
  };
  const scaled = (properties, values?) => read(properties, values).channels[0].values;
  const linear = scale(0, 'Linear', { Slope: 2, Y_Intercept: 1 });

  it('follows a chain, unless the samples are scaled already', () => {
    const chain = {
      ...linear,
      ...scale(1, 'Polynomial', { ...scaleList('Coefficients', [5, 0, 1]), Input_Source: 0 }),
    };
    expect(scaled(chain)).toEqual([14, 41]);
    expect(scaled({ ...chain, NI_Scaling_Status: 'scaled' })).toEqual([1, 2.5]);
  });

  it('subtracts the left operand from the right', () => {
    const operands = { Left_Operand_Input_Source: 0xffffffff, Right_Operand_Input_Source: 0 };
    expect(scaled({ ...linear, ...scale(1, 'Subtract', operands) })).toEqual([2, 3.5]);
  });

  it('reads a table in the direction that npTDMS does', () => {
    const table = { ...scaleList('Scaled_Values', [3, 2, 1]), ...scaleList('Pre_Scaled_Values', [8, 4, 2]) };
    expect(scaled(scale(0, 'Table', table), [0.5, 1.5, 2.5])).toEqual([2, 3, 6]);
  });

  it.each([
    [10271, 1.93427399e-3],
    [10272, 1.93427399e-3],
    [10188, 1.48652814e-3],
    [10189, 9.65202721e-4],
    [10183, 4.80952381e-4],
    [10184, 7.3992674e-4],
    [10185, 7.40325377e-4],
  ])('gives the strain that npTDMS does for bridge %i', (Configuration, strain) => {
    const bridge = { Configuration, Gage_Factor: 2.1, Poisson_Ratio: 0.3, Gage_Resistance: 350 };
    const circuit = { Lead_Wire_Resistance: 1.2, Initial_Bridge_Voltage: 0.0005, Voltage_Excitation: 2.5 };
    const keys = { ...bridge, ...circuit, Bridge_Shunt_Calibration_Gain_Adjustment: 1.01 };
    expectClose(scaled(scale(0, 'Strain', keys), [-0.002]), [strain], 1e-8);
  });

  it("applies a group's scale that is written after the samples", () => {
    const file = join(
      segment(FRESH, [pair[0]], pairSamples[0]),
      segment(METADATA, [{ path: "/'g'", properties: linear }]),
    );
    expect(valuesIn(file)).toEqual([[3, 5]]);
  });

  it.each([
    ['of an unknown type', scale(0, 'Thermocouple', {})],
    ['that is incomplete', scale(0, 'Linear', { Slope: 2 })],
    ['that feeds itself', scale(0, 'Linear', { Slope: 2, Y_Intercept: 0, Input_Source: 0 })],
  ])('never shows stored values under the unit of a scale %s', (_, properties) => {
    expect(read(properties).channels).toMatchObject([{ unit: 'unscaled', values: [1, 2.5] }]);
    expect(read(properties).warnings).toEqual([expect.stringContaining('left unscaled')]);
  });
});
