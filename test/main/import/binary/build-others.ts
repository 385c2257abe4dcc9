import { join, pack } from './read-bytes.ts';

const catmanText = (text = '') => [pack('i16', text.length), Buffer.from(text, 'latin1')];

function catmanChannel({
  name,
  unit = 'µm/m',
  values,
  interval = 2,
  storage = 0,
  content = 0,
  format = 0,
  extended = 148,
}) {
  const extension = Buffer.alloc(148);
  extension.writeDoubleLE(interval, 8);
  extension[140] = storage;
  extension[144] = content;
  return [
    [pack('i16', 0), pack('i32', values.length), catmanText(name), catmanText(unit), catmanText('A comment')],
    [pack('i16', [format, 8]), pack('f64', 44_663.5), pack('i32', extended), extension.subarray(0, extended)],
    [
      pack('u8', [0, 0, 2]),
      pack('f64', [1, 2]),
      pack('i16', 0),
      catmanText('<xml/>'),
      pack('i32', 68),
      Buffer.alloc(68),
    ],
  ];
}

/** `storage` 0, 1 and 2 are doubles, singles, and 16-bit counts after a `range`. */
export function catmanFile(channels) {
  const reserved = Array.from({ length: 33 }, () => catmanText(' '));
  const table = [pack('i16', channels.length), Buffer.alloc(4 * (channels.length + 2))];
  const header = join(reserved, table, channels.map(catmanChannel), Buffer.alloc(20));
  const samples = channels.map(({ values, storage = 0, range = [] }) => [
    pack('f64', range),
    pack(['f64', 'f32', 'i16'][storage], values),
  ]);
  return join(pack('i16', 5012), pack('i32', 6 + header.length), header, samples, pack('i16', [4001, 0]));
}

/** Two channels of two frames of three points, in groups of four, unless `changes` say otherwise. */
export function rpc3File(changes, samples) {
  const { FORMAT = 'BINARY', ...given } = changes;
  const records = Object.entries({
    ...{ FILE_TYPE: 'TIME_HISTORY', TIME_TYPE: 'RESPONSE', DELTA_T: '3.333333E-003' },
    ...{ CHANNELS: 2, FRAMES: 2, PTS_PER_FRAME: 3, PTS_PER_GROUP: 4 },
    ...{ 'DESC.CHAN_1': 'Front', 'UNITS.CHAN_1': 'µε', 'SCALE.CHAN_1': '5.0E-001', 'SCALE.CHAN_2': 2 },
    ...given,
  }).filter(([, value]) => value !== undefined);
  const header = Buffer.alloc(6 * 512);
  [['FORMAT', FORMAT], ['NUM_HEADER_BLOCKS', 6], ['NUM_PARAMS', records.length + 3], ...records].forEach(
    ([key, value], index) => {
      header.write(key, index * 128);
      header.write(String(value), index * 128 + 32);
    },
  );
  return join(header, samples);
}

const columns = (width, ...values) => values.map((value) => String(value).padStart(width)).join('');

/** One dataset 58: text if `body` is a string, and 58b if it is bytes. */
export function uffFunction(body, { title = 'Gauge', kind = 1, type = 2, count, even = 1, order = 1, ...rest }) {
  const { step = '1.00000E-02', timeUnit = 's', node = 0, floatKind = 2 } = rest;
  const binary = typeof body === 'string' ? '' : `b${columns(6, order, floatKind)}${columns(12, 11, body.length)}`;
  const axis = (quantity, unit) => `${columns(10, quantity)}${columns(5, 0, 0, 0)} ${'NONE'.padEnd(20)} ${unit}`;
  const lines = [
    ...['    -1', `    58${binary}`, title, '    -1 in a comment', 'NONE', 'NONE', 'NONE'],
    `${columns(5, kind)}         0    0         0 NONE      ${columns(10, node)}  -3 NONE               0   0`,
    columns(10, type, count, even) + columns(13, '0.00000E+00', step, '0.00000E+00'),
    ...[axis(17, timeUnit), axis(3, 'µε'), axis(0, 'NONE'), axis(0, 'NONE')],
  ];
  return join(Buffer.from(`${lines.join('\n')}\n`), Buffer.from(body), Buffer.from('    -1\n'));
}
