import { HEADER_BLOCK_BYTES, KEY_BYTES, RECORD_BYTES, TRUE_LENGTH_KEY } from '#main/import/binary/rpc3/header.ts';

export const FRAME_LENGTH = 1024;
export const GROUP_LENGTH = 2048;
export const FULL_SCALE = 32_752;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

type HeaderRecord = [key: string, value: string | number];

export interface HeaderChannel {
  name: string;
  unit: string;
  scale: number;
}

/** `3.053249E-04` */
export function scientific(value: number): string {
  return value
    .toExponential(6)
    .replace(/e([-+])(\d+)/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`);
}

/** The format holds ASCII only: `µε` becomes `ue`, `Öl` becomes `Ol`, and what has no such spelling becomes `_`. */
export function asciiLabel(label: string): string {
  const spellings: Readonly<Record<string, string>> = { μ: 'u', ε: 'e', '°': 'deg', Ω: 'Ohm', ß: 'ss', '·': '*' };
  const letters = [...label.normalize('NFKD').replace(/\p{M}/gu, '').normalize('NFC')];
  const plain = letters.map((letter) => (/[ -~]/.test(letter) ? letter : (spellings[letter] ?? '_')));
  return plain.join('').slice(0, RECORD_BYTES - KEY_BYTES - 1);
}

/** `22-Feb-2000 10:20:11`, in local time. */
function dateText(date: Date): string {
  return `${String(date.getDate()).padStart(2, '0')}-${MONTHS[date.getMonth()]}-${date.getFullYear()} ${date.toTimeString().slice(0, 8)}`;
}

export function rpc3Header(channels: readonly HeaderChannel[], length: number, sampleRate: number): Buffer {
  const described: HeaderRecord[] = [
    ...Object.entries({
      FILE_TYPE: 'TIME_HISTORY',
      TIME_TYPE: 'RESPONSE',
      DATA_TYPE: 'SHORT_INTEGER',
      DELTA_T: scientific(1 / sampleRate),
      CHANNELS: channels.length,
      FRAMES: Math.ceil(length / FRAME_LENGTH),
      PTS_PER_FRAME: FRAME_LENGTH,
      PTS_PER_GROUP: GROUP_LENGTH,
      BYPASS_FILTER: 0,
      HALF_FRAMES: 0,
      REPEATS: 0,
      INT_FULL_SCALE: FULL_SCALE,
      PARTITIONS: 1,
      'PART.CHAN_1': 1,
      'PART.NCHAN_1': channels.length,
      DATE: dateText(new Date()),
      OPERATION: 'SpringLab',
      [TRUE_LENGTH_KEY]: length,
    }),
    ...channels.flatMap(({ name, unit, scale }, index) => {
      const values = {
        DESC: name,
        UNITS: unit,
        SCALE: scientific(scale),
        UPPER_LIMIT: '1.0',
        LOWER_LIMIT: '-1.0',
        MAP: index + 1,
      };
      return Object.entries(values).map(([key, value]): HeaderRecord => [`${key}.CHAN_${index + 1}`, value]);
    }),
  ];
  const count = described.length + 3;
  const blocks = Math.ceil((count * RECORD_BYTES) / HEADER_BLOCK_BYTES);
  const records: HeaderRecord[] = [
    ['FORMAT', 'BINARY_IEEE_LITTLE_END'],
    ['NUM_HEADER_BLOCKS', blocks],
    ['NUM_PARAMS', count],
    ...described,
  ];
  const header = Buffer.alloc(blocks * HEADER_BLOCK_BYTES);
  records.forEach(([key, value], index) => {
    header.write(key, index * RECORD_BYTES);
    header.write(asciiLabel(String(value)), index * RECORD_BYTES + KEY_BYTES);
  });
  return header;
}
