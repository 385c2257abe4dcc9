import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { driverNamed } from '#app/acquisition/drivers.ts';
import { ascii, hex, toHex } from '#app/acquisition/framing/bytes.ts';
import { parityMarkReader } from '#app/acquisition/framing/parity-marks.ts';
import { examples, instrumentOf, rounded } from './examples.ts';

function protocolOf(preset, settings) {
  const instrument = instrumentOf(preset, settings);
  return driverNamed(instrument.driver).protocol(instrument.settings);
}

const join = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));
const repeat = (frame, times) => join(...Array(times).fill(frame));

/** Decodes chunks that follow a quiet line, and that a quiet line follows. */
function decode(protocol, ...chunks) {
  const decoder = protocol.createDecoder();
  return [...decoder.pause(), ...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.pause()];
}
const summary = (decoded) => decoded.map((each) => (each.kind === 'reading' ? rounded(each.values) : each.kind));
const read = (preset, settings, bytes) => summary(decode(protocolOf(preset, settings), bytes));

describe.each(examples)('$name', ({ preset, settings, frame, values, unit }) => {
  const fresh = () => protocolOf(preset, settings);
  const garbage = fc.uint8Array({ maxLength: 60 });

  it('reads the example frame', () => {
    const decoded = decode(fresh(), frame);
    expect(summary(decoded)).toEqual([values]);
    expect(decoded[0].channels[0].unit).toBe(unit);
  });

  it('gives the same for any split of its input, garbage included', () => {
    fc.assert(
      fc.property(garbage, garbage, fc.array(fc.nat()), (before, inside, cuts) => {
        const bytes = join(before, repeat(frame, 6), inside, repeat(frame, 6));
        const edges = [0, ...cuts.map((cut) => cut % bytes.length).sort((a, b) => a - b), bytes.length];
        const chunks = edges.slice(1).map((end, index) => bytes.slice(edges[index], end));
        expect(decode(fresh(), ...chunks)).toEqual(decode(fresh(), bytes));
      }),
    );
  });

  it('finds its frames again after garbage', () => {
    fc.assert(
      fc.property(garbage, (bytes) => {
        const decoded = summary(decode(fresh(), repeat(frame, 6), bytes, repeat(frame, 20)));
        expect(decoded.slice(-18)).toEqual(Array(18).fill(values));
      }),
    );
  });

  it('gives no wrong value when the port opens inside a frame', () => {
    for (let start = 1; start < frame.length; start++) {
      const decoder = fresh().createDecoder();
      const decoded = [...decoder.push(join(frame.slice(start), repeat(frame, 8))), ...decoder.pause()];
      expect(summary(decoded)).toEqual(Array(8).fill(values));
    }
  });

  // Free text has no redundancy: a number that loses a digit is another number.
  it.skipIf(instrumentOf(preset).driver === 'lines')('gives no wrong value when a frame loses a byte', () => {
    for (let lost = 0; lost < frame.length; lost++) {
      const damaged = frame.filter((_, index) => index !== lost);
      const decoded = summary(decode(fresh(), repeat(frame, 6), damaged, repeat(frame, 6)));
      for (const reading of decoded.filter(Array.isArray)) expect(reading).toEqual(values);
      expect(decoded.filter(Array.isArray).length).toBeGreaterThanOrEqual(11);
    }
  });
});

describe('GSV amplifiers', () => {
  it('treats both rails as clipped, and scales unipolar values', () => {
    expect(read('gsv2', {}, hex('2C 00 000000  2C 18 FFFFFF  2C 00 400000'))).toEqual([
      [-Infinity],
      [Infinity],
      [-1.05],
    ]);
    expect(read('gsv2', { unipolar: true, range: 1 }, hex('2C 00 800000'))).toEqual([[0.525]]);
  });

  it('does not lock on to a steady value that holds the sync byte', () => {
    const decoder = protocolOf('gsv2', {}).createDecoder();
    const decoded = decoder.push(repeat(hex('2C 00 2C 51 07'), 12).slice(2));
    // (0x2C5107 - 0x800000) / 0x800000 × 2.1
    expect(new Set(summary(decoded).flat())).toEqual(new Set([-1.373]));
  });

  it('counts the readings that garbage stood for', () => {
    const frame = hex('A5 80 00 80 00 80 00 80 00 0D 0A');
    const decoded = decode(protocolOf('gsv4', {}), repeat(frame, 3), new Uint8Array(22), repeat(frame, 3));
    expect(decoded[3]).toEqual({ kind: 'bad', count: 2 });
  });

  it('scales by the ranges that a GSV-4 reports, and frames by length when a value holds CR LF', () => {
    const bytes = hex('3B B3 01 00 04 30 35 30 01 01 02 03 0D 0A  A5 0D 0A C0 00 A5 00 80 00 0D 0A');
    expect(read('gsv4', { range: 10 }, bytes)).toEqual(['refusal', [-1.886, 1.05, 3.035, NaN]]);
  });

  it('reads GSV-8 integers, blames every channel for an overload that it cannot place, and reports a refusal', () => {
    expect(read('gsv8', {}, hex('AA 10 90 C0 00 85'))).toEqual([[1.05]]);
    expect(read('gsv8', {}, hex('AA 11 B1 3F 80 00 00 BF 00 00 00 85'))).toEqual([[Infinity, -Infinity]]);
    expect(read('gsv8', {}, hex('AA 11 B2 3F 80 00 00 BF 00 00 00 85'))).toEqual([[NaN, NaN]]);
    expect(read('gsv8', {}, hex('AA 11 91 C0 00 00 00 85'))).toEqual([[1.05, -Infinity]]);
    expect(read('gsv8', {}, hex('AA 50 40 85'))).toEqual(['refusal']);
  });
});

it('places a GSV-8 overload among scaled floats by the channel that has left its range', () => {
  // 100 and 200 kN, then 101 and 1000 with the flag.
  const bytes = hex('AA 11 B0 42C80000 43480000 85  AA 11 B1 42CA0000 447A0000 85');
  expect(read('gsv8', { unit: 'kN' }, bytes)[1]).toEqual([101, Infinity]);
});

it('reads the rates that GSV amplifiers report', () => {
  // 5 000 000 / (16 777 216 − 0xFF3CB0) = 100
  expect(protocolOf('gsv2', {}).setup.at(-1).reply(hex('3B FF 3C B0'))).toEqual({ kind: 'rate', sampleRate: 100 });
  expect(decode(protocolOf('gsv4', {}), hex('3B 16 01 00 01 30 35 30 A9 0D 0A'))).toEqual([
    { kind: 'rate', sampleRate: 125 },
  ]);
});

describe('HBM AED', () => {
  const bare = (counts) => Uint8Array.of(counts >> 16, counts >> 8, counts, 8);
  const slowRamp = Array.from({ length: 40 }, (_, row) => 854_528 + 2560 * row);

  it('reads binary values with nothing between them, though one begins with CR LF or leaps', () => {
    const counts = [...slowRamp, ...Array(10).fill(5_120_000), ...Array(10).fill(0)];
    expect(read('hbm-aed', { format: 'binary' }, join(...counts.map(bare))).flat()).toEqual(
      rounded(counts.map((each) => each / 2_560_000)),
    );
  });

  it.each([0, 1, 2, 3])('finds its place again when binary values lose byte %i of one', (lost) => {
    const bytes = join(...slowRamp.map(bare)).filter((_, index) => index !== 80 + lost);
    const expected = rounded(slowRamp.map((each) => each / 2_560_000)).with(20, 'bad');
    expect(read('hbm-aed', { format: 'binary' }, bytes).flat()).toEqual(expected);
  });

  it('asks for no address in its values on a bus', () => {
    expect(protocolOf('hbm-aed', { address: 3 }).setup[1].send).toEqual(ascii('COF11;'));
    expect(read('hbm-aed', { address: 3 }, ascii('+0500000,008\r\n'))).toEqual([[1]]);
  });

  it('reads signs, overflow and values joined by commas', () => {
    const bytes = ascii('-0250000,31,008, 0500000,31,000,+1600000,31,004\r\n');
    expect(read('hbm-aed', {}, bytes)).toEqual([[-0.5], [1], [Infinity]]);
    expect(read('hbm-aed', { format: 'binary' }, hex('B1 E0 00 08 0D 0A'))).toEqual([[-2]]);
  });

  it('scales by the answer to NOV?, and objects to a refused setting', () => {
    const protocol = protocolOf('hbm-aed', {});
    protocol.setup.at(-1).answer('0002000');
    expect(summary(decode(protocol, ascii('+0001000,31,008\r\n')))).toEqual([[1]]);
    expect(() => protocol.setup[1].answer('?')).toThrow(/answered "\?" to COF9;/);
  });
});

describe('SCPI', () => {
  it('treats an overload as over range, and a sweep of other channels as bad', () => {
    const bytes = ascii('+9.90000000E+37,101,-9.90000000E+37,102\n+1.00000000E+00,101,+1.00000000E+00,103\n');
    expect(read('scpi', { channels: '102, 101' }, bytes)).toEqual([[Infinity, -Infinity], 'bad']);
  });

  it.each(['', '101:201', '105:101', '1'])('refuses the channel list "%s"', (channels) => {
    expect(() => instrumentOf('scpi', { channels })).toThrow(/write channels as/);
  });
});

describe('Modbus RTU', () => {
  const POSITIVE = hex('01 03 06 08 00 00 00 0F A0 25 B5');

  it('asks for the span of its map', () => {
    const map = { registers: [{ name: 'Load', address: 0, type: 'int32' }], statusAddress: 2 };
    expect(toHex(protocolOf('modbus', map).poll.request)).toBe('01 03 00 00 00 03 05 CB');
  });

  it('applies word order, scale, and fault and valid bits', () => {
    const registers = [{ name: 'Load', address: 7, type: 'int32', scale: 0.001 }];
    expect(read('laumas', { registers }, POSITIVE)).toEqual([[4]]);
    expect(read('laumas', { registers, lowWordFirst: true }, POSITIVE)).toEqual([[262_144]]);
    expect(read('laumas', { faultBits: '11' }, POSITIVE)).toEqual([[NaN]]);
    expect(read('laumas', { overRangeBits: '11' }, POSITIVE)).toEqual([[Infinity]]);
    expect(read('laumas', { validBits: '11 12' }, POSITIVE)).toEqual([[NaN]]);
  });

  it('explains an exception', () => {
    expect(decode(protocolOf('laumas', {}), hex('01 83 02 C0 F1'))[0].message).toMatch(
      /40001 of a manual is address 0/,
    );
  });

  it('refuses a register number given for an address, and a sign bit without a status', () => {
    expect(() => instrumentOf('modbus', { registers: [{ name: 'A', address: 40_008 }] })).toThrow(/40001 is 0/);
    expect(() => instrumentOf('modbus', { registers: [{ name: 'A', address: 0, signBit: 7 }] })).toThrow(
      /status register/,
    );
  });
});

describe('lines', () => {
  it.each([
    ['1, 2, 3', [1, 2, 3]],
    ['1,5;-2,25', [1.5, -2.25]],
    ['1,5\t2', [1.5, 2]],
    ['  1   2 ', [1, 2]],
    ['- 1.5 kg', [-1.5]],
    ['load: 3 strain: 4', [3, 4]],
    ['1,,3', [1, NaN, 3]],
    ['1,nan,ovf,-inf,9.9E37,9.91E37', [1, NaN, Infinity, -Infinity, Infinity, NaN]],
    ['OL,1.5', [Infinity, 1.5]],
    ['Load_cell 1 output val: 12.30    Load_cell 2 output val: -4.5 kg', [12.3, -4.5]],
    ['US,GS,-  0.50 kg', [-0.5]],
    ['ST,+00123.45  g', [123.45]],
    ['OL,GS,+ 9999.99kg', [Infinity]],
    ['\x02 1.5,2\x03\0\0', [1.5, 2]],
    ['1\x005', 'bad'],
    ['Readings:', 'bad'],
    ['1,2x4,3', 'bad'],
    ['1.2.3', 'bad'],
    ['0x10', 'bad'],
    ['Error 5 occurred', 'bad'],
    ['*10', 'bad'],
    ['9'.repeat(20_000), 'bad'],
  ])('reads line %#', (line, expected) => {
    expect(read('lines', {}, ascii(`${line}\n`))).toEqual([expected]);
  });

  it('tells an empty last field from a trailing separator', () => {
    expect(read('lines', {}, ascii('1,2,3\n4,5,\n'))).toEqual([
      [1, 2, 3],
      [4, 5, NaN],
    ]);
    expect(read('lines', {}, ascii('1,2,\n4,5,\n'))[1]).toEqual([4, 5]);
  });

  it('takes names, units and time from titles, in UTF-8, and not from a greeting', () => {
    const titled = decode(protocolOf('lines', {}), Buffer.from('Time (ms), 101 (µε), Load [kN]\n250,7,8\n')).at(-1);
    const channels = [
      { name: '101', unit: 'µε' },
      { name: 'Load', unit: 'kN' },
    ];
    expect(titled).toEqual({ kind: 'reading', time: 0.25, values: [7, 8], channels });
    expect(decode(protocolOf('lines', {}), ascii('HX711 ready\n1,2\n')).at(-1).channels[0].name).toBe('CH1');
  });

  it('follows a list of fields', () => {
    const decoded = decode(protocolOf('lines', { fields: 'counter, -, Load (N)' }), ascii('7,1,2\n8,1\n'));
    expect(decoded).toEqual([
      { kind: 'reading', counter: 7, values: [2], channels: [{ name: 'Load', unit: 'N' }] },
      { kind: 'bad', count: 1 },
    ]);
    expect(() => instrumentOf('lines', { fields: 'time, A' })).toThrow(/give the time field its unit/);
  });

  it.each([
    ['W={Load (kg)}kg*T{Temp}', 'W=+  12,5kg id 77 T-3', [12.5, -3]],
    ['W={Load (kg)}kg*T{Temp}', 'W=OVERkg T20', [Infinity, 20]],
    ['*[{A}|{B}]*', '12:00:01 [1e3|2] ok', [1000, 2]],
    ['{-} {A}', '17 4', [4]],
    ['{A} {B}', '174', 'bad'],
    ['W={Load}', 'W=12x', 'bad'],
  ])('reads by the pattern %s the line %s', (pattern, line, expected) => {
    expect(read('lines', { pattern }, ascii(`${line}\n`))).toEqual([expected]);
  });

  it('sends typed commands with their escapes', () => {
    expect(toHex(protocolOf('lines', { start: '\\x02GO\\r\\n' }).start)).toBe('02 47 4F 0D 0A');
  });
});

it('refuses XON/XOFF for a binary protocol', () => {
  expect(() => instrumentOf('gsv4', {}, { line: { baud: 9600, flowControl: 'xon-xoff' } })).toThrow(/XON/);
});

it('tells a byte of wrong parity from a true FF, wherever the input is split', () => {
  const readMarks = parityMarkReader();
  const parts = ['31 FF', 'FF 32 FF', '00', '33 34'].flatMap((bytes) => readMarks(hex(bytes)));
  expect(parts.map(({ bytes, damaged }) => `${toHex(bytes)}${damaged ? '!' : ''}`)).toEqual([
    '31',
    'FF 32',
    '33!',
    '34',
  ]);
});
