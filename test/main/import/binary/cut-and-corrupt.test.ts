import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UserError } from '#app/errors/user-error.ts';
import { corpusFile } from '#test/support/corpus.ts';
import { catmanFile, rpc3File, uffFunction } from './build-others.ts';
import * as tdms from './build-tdms.ts';
import { join, pack, readBytes } from './read-bytes.ts';

const { channel, segment, scale, FRESH, I16, F64 } = tdms;
const counts = (length, first = 1) => Array.from({ length }, (_, index) => first + index);
const tripled = { NI_Number_Of_Scales: 2, ...scale(1, 'Linear', { Slope: 3, Y_Intercept: 0, Input_Source: 0 }) };
const daqmx = (name, offset) => channel(name, { count: 3, scalers: [[3, 0, offset, 0]], widths: [4] }, tripled);

const generated = {
  TDMS: join(
    segment(
      FRESH,
      [channel('a', [I16, 3], { wf_increment: 0.5 }), channel('b', [F64, 1])],
      [[pack('i16', counts(3)), pack('f64', 7), pack('i16', counts(3, 4)), pack('f64', 8)]],
    ),
    segment(FRESH | tdms.INTERLEAVED, [channel('a', 'as-before'), channel('c', [I16, 3])], pack('i16', counts(6, 20))),
    segment(FRESH | tdms.DAQMX, [daqmx('d', 0), daqmx('e', 2)], pack('i16', counts(12, 30))),
  ),
  catman: catmanFile([
    { name: 'Time', unit: 's', values: [0, 0.002, 0.004, 0.006], storage: 1 },
    { name: 'a', values: counts(4), storage: 2, range: [5, 900] },
    { name: 'b', values: counts(9) },
  ]),
  'RPC III': rpc3File({}, pack('i16', counts(16))),
  'Universal File': join(
    uffFunction(' -1.23456E+02  2.34567E-03\n  3.45678E+04\n', { count: 3, title: 'a' }),
    uffFunction(pack('f64', counts(5)), { count: 5, type: 4, title: 'b' }),
    uffFunction('0.0 7.25 0.5 8.75\n', { count: 2, even: 0, title: 'c' }),
  ),
};

const real = [
  'tdms/nptdms_raw1.tdms',
  'tdms/tdmsreader_IncrementalMetaInformationInterleavedData.tdms',
  'catman/2byte.bin',
  'uff/sine_58b_float64.uff',
  'uff/catman_58_short_last_line.uff',
];

/** Undefined when the file is refused in words. Any other error fails the test. */
function readOrRefuse(bytes) {
  try {
    return readBytes(bytes);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function expectOnlyRealSamples(bytes, whole, length) {
  const cut = readOrRefuse(bytes.subarray(0, length));
  for (const { name, values } of cut?.channels ?? []) {
    const all = whole.channels.find((other) => other.name === name).values;
    expect(values, `${name}, cut at ${length}`).toEqual(all.slice(0, values.length));
    // A TDMS file that is cut between two segments is a sound file.
    const endsWithSegment = bytes.toString('latin1', length, length + 4) === 'TDSm';
    if (values.length < all.length && !endsWithSegment) expect(cut.warnings.join()).toContain('cut short');
  }
}

function expectDataOrRefusal(bytes, numRuns) {
  const patch = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 8 }),
    fc
      .constantFrom('\xff\xff\xff\xff', '\xff\xff\xff\x7f', '\0\0\0\0', '999999999', '-', '\n')
      .map((text) => Buffer.from(text, 'latin1')),
  );
  const place = fc.noBias(fc.nat(Math.min(bytes.length, 5000) - 1));
  const property = fc.property(fc.array(fc.tuple(place, patch), { minLength: 1, maxLength: 3 }), (patches) => {
    const corrupt = Buffer.from(bytes);
    for (const [at, patchBytes] of patches) corrupt.set(patchBytes.subarray(0, bytes.length - at), at);
    for (const { values, rate } of readOrRefuse(corrupt)?.channels ?? []) {
      expect(values.length).toBeLessThanOrEqual(bytes.length);
      if (typeof rate === 'number') expect(rate > 0 && rate < Infinity).toBe(true);
    }
  });
  fc.assert(property, { numRuns });
}

describe.each(Object.entries(generated))('a generated %s file', (_, bytes) => {
  it('gives only real samples, with a warning, wherever it is cut', () => {
    const whole = readBytes(bytes);
    expect(whole.warnings).toEqual([]);
    for (let length = 0; length < bytes.length; length++) expectOnlyRealSamples(bytes, whole, length);
  });

  it('ends in data or a clear error, however it is corrupted', () => expectDataOrRefusal(bytes, 1000));
});

it.for(real)('%s gives real samples when it is cut, and never crashes its reader', (name, context) => {
  const bytes = readFileSync(corpusFile(context, name));
  const whole = readBytes(bytes);
  const lengths = fc.noBias(fc.nat(bytes.length));
  fc.assert(
    fc.property(lengths, (length) => expectOnlyRealSamples(bytes, whole, length)),
    { numRuns: 30 },
  );
  expectDataOrRefusal(bytes, 100);
});
