import { z } from 'zod';
import { defineDriver, pollIntervalSchema } from '#app/acquisition/driver.ts';
import { overRange, viewOf } from '#app/acquisition/framing/bytes.ts';
import { FrameDecoder, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import type { Decoded } from '#app/acquisition/protocol.ts';
import { addressSchema, registerSchema, registerValue, wordsOf, type Register } from './modbus-registers.ts';

const FUNCTIONS = { holding: 3, input: 4 };
const EXCEPTION = 0x80;
const MOST_WORDS = 125;
const EXCEPTIONS: Readonly<Record<number, string>> = {
  1: 'it has no such registers. Try the other register table',
  2: 'an address is not one of its own. Register 40001 of a manual is address 0',
  3: 'it cannot send so many registers at once',
};

/** CRC-16/MODBUS. Over a whole frame, its own CRC included, it is zero. */
function crc(bytes: Uint8Array): number {
  let sum = 0xffff;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >> 1) ^ 0xa001 : sum >> 1;
  }
  return sum;
}

/** The run of registers that one request must cover. */
function spanOf(map: { registers: Register[]; statusAddress?: number }): { first: number; count: number } {
  const used = map.registers.flatMap((register) => [register.address, register.address + wordsOf(register) - 1]);
  if (map.statusAddress !== undefined) used.push(map.statusAddress);
  return { first: Math.min(...used), count: Math.max(...used) - Math.min(...used) + 1 };
}

const bitList = z
  .string()
  .regex(/^\s*((1[0-5]|\d)([\s,]+(1[0-5]|\d))*)?\s*$/, 'list bits from 0 to 15, such as 0, 1, 2')
  .default('');
const maskOf = (bits: string): number => (bits.match(/\d+/g) ?? []).reduce((mask, bit) => mask | (1 << Number(bit)), 0);

const settings = z
  .strictObject({
    station: z.int().min(1).max(247).default(1),
    table: z.enum(['holding', 'input']).default('holding'),
    lowWordFirst: z.boolean().default(false),
    interval: pollIntervalSchema.default(0.1),
    statusAddress: addressSchema.optional(),
    faultBits: bitList,
    overRangeBits: bitList,
    validBits: bitList,
    registers: z
      .array(registerSchema)
      .min(1, 'add a register to read')
      .max(MOST_WORDS)
      .prefault([{ name: 'CH1', address: 0 }]),
  })
  .refine((map) => spanOf(map).count <= MOST_WORDS, {
    path: ['registers'],
    error: `the registers must lie within ${MOST_WORDS} addresses of each other`,
  })
  .refine(
    ({ statusAddress, faultBits, overRangeBits, validBits, registers }) =>
      statusAddress !== undefined ||
      (maskOf(`${faultBits} ${overRangeBits} ${validBits}`) === 0 &&
        registers.every(({ signBit }) => signBit === undefined)),
    { path: ['statusAddress'], error: 'sign, fault and valid bits need the address of the status register' },
  );

/** Modbus RTU: one request reads every register of the map. */
export const modbus = defineDriver({
  name: 'modbus',
  label: 'Modbus RTU',
  line: { baud: 9600 },
  binary: true,
  settings,
  fields: [
    { key: 'station', label: 'Station address', type: 'quantity', kind: 'number' },
    {
      key: 'table',
      label: 'Register table',
      type: 'choice',
      options: [
        { value: 'holding', label: 'Holding (03)' },
        { value: 'input', label: 'Input (04)' },
      ],
    },
    { key: 'interval', label: 'Read every', type: 'quantity', kind: 'time' },
    { key: 'lowWordFirst', label: 'Low word first', type: 'switch' },
    { key: 'statusAddress', label: 'Status address', type: 'quantity', kind: 'number' },
    { key: 'faultBits', label: 'Fault bits', type: 'text', help: 'A reading is missing when one of these is set.' },
    { key: 'overRangeBits', label: 'Over-range bits', type: 'text' },
    { key: 'validBits', label: 'Valid bits', type: 'text', help: 'A reading is missing unless all of these are set.' },
    { key: 'registers', label: 'Registers', type: 'registers', help: 'Register 40001 of a manual is address 0.' },
  ],
  protocol(map) {
    const { first, count } = spanOf(map);
    const code = FUNCTIONS[map.table];
    const [faultMask, overMask, validMask] = [maskOf(map.faultBits), maskOf(map.overRangeBits), maskOf(map.validBits)];
    const channels = map.registers.map(({ name, unit }) => ({ name, unit }));
    const request = Uint8Array.of(map.station, code, first >> 8, first & 0xff, 0, count, 0, 0);
    viewOf(request).setUint16(6, crc(request.subarray(0, 6)), true);

    function measure(bytes: Uint8Array, at: number): number {
      if (bytes[at] !== map.station) return NO_FRAME;
      if (at + 3 > bytes.length) return INCOMPLETE;
      const isAnswer = bytes[at + 1] === code && bytes[at + 2] === 2 * count;
      if (!isAnswer && bytes[at + 1] !== code + EXCEPTION) return NO_FRAME;
      const length = isAnswer ? 5 + 2 * count : 5;
      if (at + length > bytes.length) return INCOMPLETE;
      return crc(bytes.subarray(at, at + length)) === 0 ? length : NO_FRAME;
    }

    function decode(frame: Uint8Array): Decoded {
      if (frame[1] !== code) {
        const reason = EXCEPTIONS[frame[2]!] ?? `exception ${frame[2]}`;
        return { kind: 'refusal', message: `The transmitter refused the request: ${reason}.` };
      }
      const from = (address: number): Uint8Array => frame.subarray(3 + 2 * (address - first));
      const status = map.statusAddress === undefined ? 0 : viewOf(from(map.statusAddress)).getUint16(0);
      const valid = (status & faultMask) === 0 && (status & validMask) === validMask;
      const values = map.registers.map((register) => {
        const value = registerValue(register, from(register.address), map.lowWordFirst, status);
        if (status & overMask) return overRange(value);
        return valid ? value : NaN;
      });
      return { kind: 'reading', channels, values };
    }

    return {
      setup: [],
      poll: { request, interval: map.interval, timeout: 1 },
      createDecoder: () => new FrameDecoder({ measure, lockAfter: 1, decode }),
    };
  },
});
