import { deflateSync } from 'node:zlib';
import { join, pack } from './read-bytes.ts';

// Generated files, written from the descriptions of the formats.

const latin = (part) => (Buffer.isBuffer(part) ? part : Buffer.from(String(part), 'latin1'));
const padded = (text, length, fill = 0) => join(latin(text), Buffer.alloc(length - latin(text).length, fill));

export function imcKey(name, ...fields) {
  const body = join(fields.flatMap((field, at) => (at > 0 ? [latin(','), latin(field)] : latin(field))));
  return join(latin(`|${name},1,${body.length},`), body, latin(';\r\n'));
}

/** Each set is `{ name, components, kind, axis, keys }`, and each component `{ bytes, type, size, scale, unit, … }`. */
export function imcFile(...sets) {
  let [buffer, offset] = [0, 0];
  const componentKeys = ({ bytes, type = 4, size = 2, scale, unit = '', oldest = 0, gap = 0, digital }, at) => {
    offset += bytes.length;
    return [
      imcKey('CC', at + 1, digital ? 2 : 1),
      imcKey('CP', ++buffer, size, type, 8 * size, 0, 0, 1, gap),
      imcKey('Cb', 1, 0, buffer, 1, offset - bytes.length, bytes.length, oldest, bytes.length, 1, 0, 0, ''),
      digital ? [] : imcKey('CR', scale ? 1 : 0, ...(scale ?? [0, 0]), 1, unit.length, `"${unit}"`),
    ];
  };
  const keys = sets.map(({ name, components, kind = 1, axis = [0.01, 1, 1, 's', 0, 0, 0], keys = [] }) => [
    imcKey('CG', components.length, kind, 1),
    imcKey('CD', ...axis),
    components.map(componentKeys),
    [name].flat().map((text, bit) => imcKey('CN', 0, 0, Array.isArray(name) ? bit + 1 : 0, text.length, text, 0, '')),
    keys,
  ]);
  const samples = join(sets.flatMap(({ components }) => components.map(({ bytes }) => bytes)));
  return join(latin('|CF,2,1,1;|CK,1,3,1,1;'), keys, imcKey('CS', 1, samples));
}

/** Two gauges and one digital word to a row. */
export function ks2File(...blocks) {
  const lines = [
    '"EDX-100A        "',
    '"01.04 "',
    '"Generated"',
    3,
    2,
    200,
    '"Hz"',
    '"short"',
    '""',
    blocks.length,
    '""',
  ];
  const item = (section, kind, type, payload, size = 'i16') =>
    join(pack('u8', [section, kind]), pack(size, payload.length + 2), pack('u8', [0, type]), payload);
  return join(
    padded(`${lines.join('\r\n')}\r\n`, 256, 0x20),
    item(2, 3, 3, pack('f32', [9, 9])),
    item(2, 4, 3, pack('f32', [9, 9])),
    item(2, 67, 4, pack('f64', [0.1, 2])),
    item(2, 68, 4, pack('f64', [0, 5])),
    item(2, 8, 3, pack('f32', [7, 7])),
    item(2, 48, 1, pack('i16', [3, 4])),
    item(2, 49, 0, join(padded(Buffer.from('91 4f 97 d6'.replaceAll(' ', ''), 'hex'), 40), padded('', 40))),
    item(2, 5, 0, join(padded(Buffer.from('83ca83c3', 'hex'), 10), padded('kN', 10))),
    blocks.map((rows) => [
      item(16, 30, 8, pack('u64', rows.length)),
      item(17, 2, 1, pack('i16', rows.flat()), 'u64'),
      item(18, 26, 1, pack('i32', 0), 'u32'),
    ]),
  );
}

/** Lays out a tree of blocks from byte 64 on, each before those that it links to. */
function linked(start, root, bytesOf) {
  const places = new Map();
  let end = start.length;
  const place = (block) => {
    if (!block) return;
    places.set(block, end);
    end += bytesOf(block, () => 0).length;
    block.links.forEach(place);
  };
  place(root);
  return join(
    start,
    [...places.keys()].map((block) => bytesOf(block, (link) => places.get(link) ?? 0)),
  );
}

export const block = (kind, links, ...data) => ({ kind, links, data: join(data) });
const chained = (blocks) => blocks.reduceRight((next, one) => ({ ...one, links: [next, ...one.links.slice(1)] }), 0);
const text4 = (text) => (text ? block(text.startsWith('<') ? 'MD' : 'TX', [], Buffer.from(`${text}\0`)) : 0);

export function channel4(name, { role = 0, type = 2, at = 0, bit = 0, bits = 16, invalidBit, rule, unit }) {
  const [kind, ...parameters] = rule ?? [];
  const conversion =
    rule &&
    block(
      'CC',
      [0, text4('of the rule'), 0, 0],
      pack('u8', [kind, 0]),
      pack('i16', [0, 0, parameters.length]),
      pack('f64', [0, 0, ...parameters]),
    );
  const layout = [
    pack('u8', [role, role === 2 || role === 3 ? 1 : 0, type, bit]),
    pack('u32', [at, bits, invalidBit === undefined ? 0 : 2, invalidBit ?? 0]),
  ];
  return block('CN', [0, 0, text4(name), 0, conversion, 0, text4(unit), 0], layout);
}

export const group4 = ({ id = 0, records, bytes = 0, invalidBytes = 0, flags = 0 }, ...channels) =>
  block(
    'CG',
    [0, chained(channels), 0],
    pack('u64', [id, records]),
    pack('i16', [flags, 0, 0, 0]),
    pack('u32', [bytes, invalidBytes]),
  );

export function packed4(bytes, columns) {
  const rows = Math.floor(bytes.length / columns);
  const turned = bytes.map((byte, at) =>
    at < rows * columns ? bytes[(at % rows) * columns + Math.floor(at / rows)] : byte,
  );
  const packed = deflateSync(turned);
  return block('DZ', [], latin('DT\x01\0'), pack('u32', columns), pack('u64', [bytes.length, packed.length]), packed);
}

export function mdf4File({ groups, data, idBytes = 0, stale = 0 }) {
  const start = join(padded(`${stale ? 'UnFinMF ' : 'MDF     '}4.10    `, 60), pack('i16', [stale, 0]));
  const root = block('HD', [block('DG', [0, chained(groups), data, 0], pack('u8', idBytes))]);
  return linked(start, root, ({ kind, links, data }, placeOf) => {
    const length = 24 + 8 * links.length + (stale && kind === 'DT' ? 0 : data.length);
    return join(padded(`##${kind}`, 8), pack('u64', [length, links.length, ...links.map(placeOf)]), data);
  });
}

/** Big-endian, with an id before and after each record: a time in ms, and a signed strain of 0.5 µε a count. */
export function mdf3File(rows) {
  const words = (...values) => pack('i16', values, 'BE');
  const rule = (unit, factor) =>
    block('CC', [], padded('', 18), padded(unit, 20), words(0, 2), pack('f64', [0, factor], 'BE'));
  const channel = (name, role, firstBit, conversion) =>
    block('CN', [0, conversion], padded('', 12), words(role), padded(name, 160), words(firstBit, 16, 1));
  const channels = chained([channel('t', 1, 0, rule('s', 0.001)), channel('Dehnung', 0, 16, rule('µm/m', 0.5))]);
  const group = block('CG', [0, channels, 0], words(7, 2, 4), pack('u32', rows.length, 'BE'));
  const records = block(
    '',
    [],
    rows.map((row) => [pack('u8', 7), words(...row), pack('u8', 7)]),
  );
  const root = block('HD', [block('DG', [0, group, 0, records], words(1, 2))]);
  return linked(
    join(padded('MDF     3.30    ', 24), words(1), padded('', 38)),
    root,
    ({ kind, links, data }, placeOf) =>
      kind
        ? join(latin(kind), words(4 + 4 * links.length + data.length), pack('u32', links.map(placeOf), 'BE'), data)
        : data,
  );
}

/** Numbers, `{ size, values }` for a matrix, text, or an object for a structure. */
export function matFile(variables, { order = 'LE', isPacked = false } = {}) {
  const element = (type, bytes) =>
    join(pack('u32', [type, bytes.length], order), padded(bytes, 8 * Math.ceil(bytes.length / 8)));
  const array = (name, value) => {
    const of = (flags, size, ...content) =>
      element(
        14,
        join(
          element(6, pack('u32', [flags, 0], order)),
          element(5, pack('i32', size, order)),
          element(1, latin(name)),
          content,
        ),
      );
    if (typeof value === 'string') return of(4, [1, value.length], element(16, Buffer.from(value)));
    if (typeof value === 'number' || Array.isArray(value)) return array(name, { values: [value].flat() });
    if (value.values) {
      const { values, size = [values.length, 1], flags = 6 } = value;
      const isNarrow = values.every((number) => Number.isInteger(number) && Math.abs(number) < 2 ** 15);
      return of(
        flags,
        size,
        isNarrow ? element(3, pack('i16', values, order)) : element(9, pack('f64', values, order)),
      );
    }
    const names = element(1, join(Object.keys(value).map((field) => padded(field, 32))));
    return of(
      2,
      [1, 1],
      element(5, pack('i32', 32, order)),
      names,
      Object.values(value).map((field) => array('', field)),
    );
  };
  const stored = (bytes) =>
    isPacked ? join(pack('u32', [15, deflateSync(bytes).length], order), deflateSync(bytes)) : bytes;
  const header = [padded('MATLAB 5.0 MAT-file', 124, 0x20), latin(order === 'LE' ? '\0\x01IM' : '\x01\0MI')];
  return join(
    header,
    Object.entries(variables).map(([name, value]) => stored(array(name, value))),
  );
}

export const record = (type, ...data) => join(pack('i16', [type, join(data).length]), data);
export const cell = (type, row, column, style, ...data) => record(type, pack('i16', [row, column, style]), data);

/** One sheet, in a stream of 4096 bytes that follows the sector table and the directory. */
export function xlsFile(globals, cells) {
  const begin = record(0x809, pack('i16', [0x600, 0]));
  const first = (start) =>
    join(begin, globals, record(0x85, pack('u32', start), pack('u8', [0, 0, 3, 0]), latin('Run')), record(0x0a));
  const stream = padded(join(first(first(0).length), begin, cells, record(0x0a)), 4096);
  const entry = (name, type, start, size) =>
    join(
      padded(Buffer.from(name, 'utf16le'), 64),
      pack('i16', 2 * name.length + 2),
      padded(pack('u8', type), 50),
      pack('i32', [start, size, 0]),
    );
  const header = join(
    padded(Buffer.from('d0cf11e0a1b11ae1', 'hex'), 30),
    padded(pack('i16', [9, 6]), 14),
    pack('i32', [1, 1, 0, 4096, -2, 0, -2, 0, 0]),
  );
  const table = pack('i32', [-3, -2, 3, 4, 5, 6, 7, 8, 9, -2]);
  const directory = join(entry('Root Entry', 5, -2, 0), entry('Workbook', 2, 2, 4096));
  return join(padded(header, 512, 0xff), padded(table, 512, 0xff), padded(directory, 512), stream);
}
