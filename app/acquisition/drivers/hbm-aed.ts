import { z } from 'zod';
import { choices, defineDriver } from '#app/acquisition/driver.ts';
import { ascii, latin1, uint24 } from '#app/acquisition/framing/bytes.ts';
import { CR_LF, FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Decoded, type SetupStep } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { positive } from '#app/units/quantity.ts';

/** Values per second for `ICR0` to `ICR7`. The slower ones are rounded, so no rate is used as a time base. */
const RATES = [100, 50, 25, 12, 6, 3, 2, 1] as const;
/** Net, gross and converter overflow. */
const OVERFLOW_BITS = 0b111;
const TEXT_VALUE = /^[+\- ]\d{7},\d\d,\d{3}[,\r]$/;

const formats = {
  /** `+0500000,31,008`: value, address and status, then CR LF or a comma. */
  text: {
    command: 'COF9;',
    nominalCounts: 1_000_000,
    lockAfter: 1,
    measure(bytes: Uint8Array, at: number): number {
      if (at + 16 > bytes.length) return INCOMPLETE;
      const text = latin1(bytes.subarray(at, at + 16));
      if (!TEXT_VALUE.test(text)) return NO_FRAME;
      return text.endsWith(',') ? 16 : frameEndingWith(bytes, at, 17, CR_LF);
    },
    read: (frame: Uint8Array) => ({
      counts: Number(latin1(frame.subarray(0, 8))),
      status: Number(latin1(frame.subarray(12, 15))),
    }),
  },
  /** A signed 24-bit value, status, CR LF. */
  binary: {
    command: 'COF8;',
    nominalCounts: 5_120_000,
    lockAfter: 3,
    measure: (bytes: Uint8Array, at: number) => frameEndingWith(bytes, at, 6, CR_LF),
    read: (frame: Uint8Array) => ({ counts: (uint24(frame, 0) << 8) >> 8, status: frame[3]! }),
  },
};

function setting(command: string): SetupStep {
  const answer = (line: string): void => {
    if (line.trim() === '0') return;
    throw new UserError(`The AED answered "${line}" to ${command} Check the model, baud rate and parity.`, 'device');
  };
  return { send: ascii(command), answer };
}

/** HBM AED (AD103, AD104). The scale is asked for with `NOV?`, since a user may have changed it. */
export const hbmAed = defineDriver({
  name: 'hbm-aed',
  label: 'HBM AED',
  line: { baud: 9600, parity: 'even' },
  binary: true,
  settings: z.strictObject({
    format: z.enum(['text', 'binary']).default('text'),
    rate: z.literal(RATES).default(25),
    nominal: positive('number').default(2),
    unit: z.string().trim().max(20).default('mV/V'),
    address: z.int().min(0).max(31).optional(),
  }),
  fields: [
    {
      key: 'format',
      label: 'Format',
      type: 'choice',
      options: [
        { value: 'text', label: 'Text (COF9)' },
        { value: 'binary', label: 'Binary (COF8)' },
      ],
    },
    {
      key: 'rate',
      label: 'Rate',
      type: 'choice',
      options: choices(RATES, 'per second'),
      help: '100 as text needs 19200 baud.',
    },
    {
      key: 'nominal',
      label: 'Nominal load reads',
      type: 'quantity',
      kind: 'number',
      help: 'Check it with a known signal.',
    },
    { key: 'unit', label: 'Unit', type: 'text' },
    { key: 'address', label: 'RS-485 address', type: 'quantity', kind: 'number', help: 'Empty for RS-232.' },
  ],
  protocol({ format: formatName, rate, nominal, unit, address }) {
    const format = formats[formatName];
    const channels = numberedChannels(1, unit);
    let { nominalCounts } = format;

    function readScale(line: string): void {
      if (!/^[+ ]?\d+$/.test(line))
        throw new UserError(`The AED answered "${line}" to NOV?; Check the model.`, 'device');
      nominalCounts = Number(line) || format.nominalCounts;
    }

    function decode(frame: Uint8Array): Decoded {
      const { counts, status } = format.read(frame);
      return { kind: 'reading', channels, values: [status & OVERFLOW_BITS ? NaN : (counts / nominalCounts) * nominal] };
    }

    const select = address === undefined ? '' : `S${String(address).padStart(2, '0')};`;
    return {
      setup: [
        { send: ascii(`;${select}STP;`), wait: 0.2 },
        ...[format.command, 'TEX172;', `ICR${RATES.indexOf(rate)};`].map(setting),
        { send: ascii('NOV?;'), answer: readScale },
      ],
      start: ascii('MSV?0;'),
      stop: ascii('STP;'),
      createDecoder: () => new FrameDecoder({ measure: format.measure, lockAfter: format.lockAfter, decode }),
    };
  },
});
