import {
  block,
  cell,
  channel4,
  group4,
  imcFile,
  imcKey,
  ks2File,
  matFile,
  mdf3File,
  mdf4File,
  packed4,
  record,
  xlsFile,
} from './build-loggers.ts';
import { join, pack } from './read-bytes.ts';

const counts = (...values) => pack('i16', values);
const f64 = (value) => pack('f64', value);
const timeInMs = channel4('t', { role: 2, rule: [1, 0, 0.001] });
// Time, a 12-bit number from bit 2, a big-endian count, and a byte of invalidation bits.
const mdfRecords = join(
  [
    [0, -5, 1, 0],
    [10, 2047, 2, 4],
    [20, -2048, 3, 0],
  ].map(([time, field, count, invalid]) => [
    counts(time, ((field << 2) & 0x3ffc) | 3),
    pack('i16', count, 'BE'),
    pack('u8', invalid),
  ]),
);
const mixedRecords = join(
  [
    [1, 0, 11],
    [2, 5],
    [1, 4, 12],
    [2, 6],
    [1, 8, 13],
  ].map(([id, ...values]) => [pack('u8', id), counts(...values), pack('u8', 3), pack('u32', 2), counts(99)]),
);
const bearing = { rate: 25, gs: [0.5, 1.5, 2.5], sr: 48_828 };

/** Generated files with what they hold: samples by `name [unit]`, each channel's rate, and a pattern for each warning. */
export const loggerSamples = {
  'imc with a ring buffer, interleaving, pairs and bits': {
    bytes: imcFile(
      { name: 'Ring, 1;', components: [{ bytes: counts(3, 4, 1, 2), oldest: 4, scale: [0.5, 10], unit: 'kN' }] },
      { name: 'Every other', components: [{ bytes: counts(1, 99, 2, 99), gap: 2 }] },
      {
        name: 'Pairs',
        kind: 2,
        components: [
          { bytes: counts(7, 8, 9) },
          { bytes: counts(0, 0, 0, 250, 0, 0, 500, 0, 0), type: 13, size: 6, scale: [1, 0], unit: 'ms' },
        ],
      },
      { name: ['Low', 'High'], components: [{ bytes: counts(1, 2, 3), type: 11, digital: true }] },
    ),
    data: {
      'Ring, 1; [kN]': [10.5, 11, 11.5, 12],
      'Every other': [1, 2],
      Pairs: [7, 8, 9],
      Low: [1, 0, 1],
      High: [0, 1, 1],
    },
    rates: [100, 100, 4, 100, 100],
  },
  'imc with sets that are no plain record': {
    bytes: imcFile(
      { name: 'Plain', components: [{ bytes: counts(1, 2) }], keys: [imcKey('Nx', 'a note|CS;')] },
      { name: 'Reduced', components: [{ bytes: counts(1, 2) }], axis: [1, 1, 1, 's', 1, 0, 0] },
      { name: 'FFT', components: [{ bytes: counts(1, 2) }], axis: [1, 1, 2, 'Hz', 0, 0, 0] },
      { name: 'Stamped', components: [{ bytes: counts(1, 2), type: 10 }] },
    ),
    data: { Plain: [1, 2] },
    rates: [100],
    warnings: [/"Reduced": left out/, /"FFT": left out, for holding a spectrum/, /"Stamped": left out/],
  },
  'KS2 with exact factors, Japanese names and a digital word': {
    bytes: ks2File([
      [10, 1, 255],
      [-20, 2, 0],
    ]),
    data: { '前輪 [με]': [1, -2], 'CH4 [kN]': [7, 9] },
    rates: [200, 200],
    warnings: [/"Digital input": left out/],
  },
  'MDF 4 in a list of blocks, with bit fields, conversions and invalid samples': {
    bytes: mdf4File({
      groups: [
        group4(
          { records: 3, bytes: 6, invalidBytes: 1 },
          timeInMs,
          channel4('Field', { at: 2, bit: 2, bits: 12, unit: '<CNunit><TX>N&#183;m</TX></CNunit>' }),
          channel4('Ratio', { type: 1, at: 4, rule: [2, 1, 0, 0, 0, 0, 2], invalidBit: 2 }),
          channel4('Table', { type: 1, at: 4, rule: [4, 1.5, 10, 2.5, 20], unit: 'mm' }),
          channel4('Formula', { at: 4, rule: [3], unit: 'MPa' }),
        ),
      ],
      data: block('HL', [
        block('DL', [0, packed4(mdfRecords.subarray(0, 17), 7), block('DT', [], mdfRecords.subarray(17))]),
      ]),
    }),
    data: { 'Field [N·m]': [-5, 2047, -2048], 'Ratio [of the rule]': [0.5, NaN, 4.5], 'Table [mm]': [10, 15, 20] },
    rates: [100, 100, 100],
    warnings: [/"Formula": left out, for needing a conversion/],
  },
  'MDF 4 with mixed records, which was not closed': {
    bytes: mdf4File({
      idBytes: 1,
      stale: 5,
      groups: [
        group4({ id: 1, records: 0, bytes: 4 }, timeInMs, channel4('Fast', { at: 2 })),
        group4({ id: 2, records: 0, bytes: 2 }, channel4('t', { role: 3, rule: [1, 0, 0.5] }), channel4('Slow', {})),
        group4({ id: 3, records: 0, flags: 1 }),
      ],
      data: block('DT', [], mixedRecords),
    }),
    data: { Fast: [11, 12, 13], Slow: [5, 6] },
    rates: [250, 2],
    warnings: [/did not close this file, so its last samples may be lacking/],
  },
  'MDF 3, big-endian': {
    bytes: mdf3File([
      [0, -3],
      [2, 8],
      [4, 100],
    ]),
    data: { 'Dehnung [µm/m]': [-1.5, 4, 50] },
    rates: [500],
  },
  'MATLAB with a structure that has two rates, big-endian': {
    bytes: matFile({ bearing, z: { values: [1, 2], flags: 0x806 } }, { order: 'BE' }),
    data: { 'bearing.gs': [0.5, 1.5, 2.5] },
    rates: [48_828],
    warnings: [/48.828 Hz was taken from "bearing.sr"/, /"z": left out, for holding complex numbers/],
  },
  'MATLAB with matrices, and the times after them': {
    bytes: matFile(
      {
        tall: { size: [3, 2], values: [1, 2, 3, 4, 5, 6] },
        wide: { size: [2, 3], values: [1, 2, 3, 4, 5, 6] },
        fs: 1000,
        t: [0, 0.1, 0.2],
      },
      { isPacked: true },
    ),
    data: { 'tall(:,1)': [1, 2, 3], 'tall(:,2)': [4, 5, 6], 'wide(1,:)': [1, 3, 5], 'wide(2,:)': [2, 4, 6] },
    rates: [10, 10, 10, 10],
    warnings: [/states 1000 Hz, but the times give 10 Hz/],
  },
  'an .xls workbook with split strings, formulas, dates and cells out of order': {
    bytes: xlsFile(
      [
        record(0xe0, counts(0, 0)),
        record(0xe0, counts(0, 21)),
        record(
          0xfc,
          pack('u32', [2, 2]),
          counts(4),
          Buffer.from('\0Time'),
          counts(8),
          pack('u8', 0),
          Buffer.from('101 ('),
        ),
        record(0x3c, pack('u8', 1), Buffer.from('µε)', 'utf16le')),
      ],
      [
        [1, 2, 3].map((row) => cell(0x203, row, 0, 1, f64((36_000 + 2 * row) / 86_400))),
        [0, 1].map((column) => cell(0xfd, 0, column, 0, pack('u32', column))),
        cell(0x06, 0, 2, 0, counts(0, 0, 0, -1)),
        record(0x207, counts(4), Buffer.from('\0Load')),
        cell(0xbd, 1, 1, 0, pack('i32', (-1234 << 2) | 3), counts(0), pack('u32', 0x3ff8_0000), counts(2)),
        cell(0x205, 2, 1, 0, pack('u8', [7, 1])),
        cell(0x06, 2, 2, 0, f64(2.25)),
        cell(0x27e, 3, 1, 0, pack('i32', (7 << 2) | 2)),
        cell(0x203, 3, 2, 0, f64(3.125)),
      ],
    ),
    data: { '101 [µε]': [-12.34, NaN, 7], Load: [1.5, 2.25, 3.125] },
    rates: [0.5, 0.5],
  },
};
