import { z } from 'zod';
import { choices, defineDriver } from '#app/acquisition/driver.ts';
import { ascii, latin1, overRange } from '#app/acquisition/framing/bytes.ts';
import { CR_LF, FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Decoded, type Decoder, type SetupStep } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { positive } from '#app/units/quantity.ts';
import { aedBinaryDecoder } from './aed-binary.ts';

/** Values per second for `ICR0` to `ICR7`. The slower ones are rounded, so no rate is used as a time base. */
const RATES = [100, 50, 25, 12, 6, 3, 2, 1] as const;
/** Net, gross and converter overflow. */
const OVERFLOW_BITS = 0b111;
/** The value does not follow on from the last: the line was too slow for some. */
const NOT_COHERENT_BITS = 0b1100_0000;
/** What nominal load reads, unless `NOV` is set. */
const NOMINAL_COUNTS = { text: 1_000_000, binary: 5_120_000 };

/** `+0500000,31,008`: value, address and status, then CR LF or a comma. On a bus the address is left out. */
function textDecoder(onBus: boolean, decode: (counts: number, status: number) => Decoded): Decoder {
  const [length, shape] = onBus ? [13, /^[+\- ]\d{7},\d{3}[,\r]$/] : [16, /^[+\- ]\d{7},\d\d,\d{3}[,\r]$/];
  return new FrameDecoder({
    lockAfter: 1,
    measure(bytes, at) {
      if (at + length > bytes.length) return INCOMPLETE;
      const text = latin1(bytes.subarray(at, at + length));
      if (!shape.test(text)) return NO_FRAME;
      return text.endsWith(',') ? length : frameEndingWith(bytes, at, length + 1, CR_LF);
    },
    decode: (frame) =>
      decode(Number(latin1(frame.subarray(0, 8))), Number(latin1(frame.subarray(length - 4, length - 1)))),
  });
}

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
        { value: 'text', label: 'Text' },
        { value: 'binary', label: 'Binary' },
      ],
    },
    {
      key: 'rate',
      label: 'Output rate',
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
  protocol({ format, rate, nominal, unit, address }) {
    const onBus = address !== undefined;
    const formatCommand = { text: onBus ? 'COF11;' : 'COF9;', binary: 'COF8;' }[format];
    const channels = numberedChannels(1, unit);
    let nominalCounts = NOMINAL_COUNTS[format];

    function readScale(line: string): void {
      if (!/^[+ ]?\d+$/.test(line))
        throw new UserError(`The AED answered "${line}" to NOV?; Check the model.`, 'device');
      nominalCounts = Number(line) || NOMINAL_COUNTS[format];
    }

    function decode(counts: number, status: number): Decoded {
      const value = status & OVERFLOW_BITS ? overRange(counts) : (counts / nominalCounts) * nominal;
      return { kind: 'reading', channels, values: [value], ...(status & NOT_COHERENT_BITS && { afterLoss: true }) };
    }

    const select = address === undefined ? '' : `S${String(address).padStart(2, '0')};`;
    return {
      setup: [
        { send: ascii(`;${select}STP;`), wait: 0.2 },
        ...[formatCommand, 'TEX172;', `ICR${RATES.indexOf(rate)};`].map(setting),
        { send: ascii('NOV?;'), answer: readScale },
      ],
      start: ascii('MSV?0;'),
      stop: ascii('STP;'),
      createDecoder: () => (format === 'text' ? textDecoder(onBus, decode) : aedBinaryDecoder(decode)),
    };
  },
});
