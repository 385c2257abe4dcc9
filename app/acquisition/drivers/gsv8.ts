import { z } from 'zod';
import { defineDriver, sampleRateSchema } from '#app/acquisition/driver.ts';
import { finiteOrMissing, hex, toHex, uint24, viewOf } from '#app/acquisition/framing/bytes.ts';
import { FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Channel, type Decoded } from '#app/acquisition/protocol.ts';
import { positive } from '#app/units/quantity.ts';
import { bipolar, isClipped } from './gsv-scale.ts';

const [PREFIX, SUFFIX] = [0xaa, 0x85];
/** The upper half of the second byte. */
const [MEASUREMENT, REPLY] = [0b0001, 0b0101];
/** Input overload and multi-axis sensor error. Neither says which channel is meant. */
const FAULT_BITS = 0b11;
const [STOP, START] = ['AA 90 23 85', 'AA 90 24 85'];

/** Bytes to a value: bits 6 to 4 of a measurement's third byte are 1, 2 or 3 for 16 bits, 24 bits or a float. */
const widthOf = (third: number): number => ((third >> 4) & 0b111) + 1;

function measure(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== PREFIX) return NO_FRAME;
  if (at + 3 > bytes.length) return INCOMPLETE;
  const [type, size, third] = [bytes[at + 1]! >> 4, bytes[at + 1]! & 0xf, bytes[at + 2]!];
  if (type === REPLY) return frameEndingWith(bytes, at, 4 + size, [SUFFIX]);
  const width = widthOf(third);
  if (type !== MEASUREMENT || third < 0x80 || width < 2 || width > 4) return NO_FRAME;
  return frameEndingWith(bytes, at, 4 + (size + 1) * width, [SUFFIX]);
}

function setRate(hertz: number): Uint8Array {
  const request = hex('AA 94 8B 00 00 00 00 85');
  viewOf(request).setFloat32(3, hertz);
  return request;
}

function refusalIn(reply: Uint8Array): Decoded | undefined {
  if (reply[2]! <= 1) return undefined;
  return { kind: 'refusal', message: `The amplifier refused a command (code ${toHex(reply.subarray(2, 3))}).` };
}

/** ME-Systeme GSV-8: `AA`, head, type and flags, the values, `85`. The frame gives its own channel count. */
export const gsv8 = defineDriver({
  name: 'gsv8',
  label: 'ME-Systeme GSV-8',
  line: { baud: 115_200 },
  binary: true,
  settings: z.strictObject({
    sampleRate: sampleRateSchema.optional(),
    unit: z.string().trim().max(20).default(''),
    range: positive('number').default(2),
  }),
  fields: [
    {
      key: 'sampleRate',
      label: 'Sample rate',
      type: 'quantity',
      kind: 'frequency',
      help: 'Set on connecting. Left empty, the amplifier keeps its rate and readings are timed as they arrive.',
    },
    {
      key: 'unit',
      label: 'Unit of floats',
      type: 'text',
      help: 'Floats arrive scaled by the amplifier, with no unit.',
    },
    { key: 'range', label: 'Range (mV/V)', type: 'quantity', kind: 'number', help: 'Scales 16-bit values only.' },
  ],
  protocol({ sampleRate, unit, range }) {
    // The scale of 24-bit values is not published, so they stay counts, to be calibrated against a known signal.
    const formats: Record<number, { unit: string; read(frame: Uint8Array, at: number): number }> = {
      2: { unit: 'mV/V', read: (frame, at) => bipolar(viewOf(frame).getUint16(at), 16, range) },
      3: { unit: 'counts', read: (frame, at) => (isClipped(uint24(frame, at), 24) ? NaN : uint24(frame, at)) },
      4: { unit, read: (frame, at) => finiteOrMissing(viewOf(frame).getFloat32(at)) },
    };
    let channels: Channel[] = [];

    function decode(frame: Uint8Array): Decoded | undefined {
      if (frame[1]! >> 4 === REPLY) return refusalIn(frame);
      const [count, width] = [(frame[1]! & 0xf) + 1, widthOf(frame[2]!)];
      const format = formats[width]!;
      if (channels.length !== count || channels[0]!.unit !== format.unit)
        channels = numberedChannels(count, format.unit);
      const values = channels.map((_, index) => (frame[2]! & FAULT_BITS ? NaN : format.read(frame, 3 + index * width)));
      return { kind: 'reading', channels, values };
    }

    // The rate goes with the start command, so that a refusal of it reaches the decoder.
    const start = hex((sampleRate === undefined ? '' : toHex(setRate(sampleRate))) + START);
    return {
      setup: [{ send: hex(STOP), wait: 0.1 }],
      start,
      stop: hex(STOP),
      sampleRate,
      createDecoder: () => new FrameDecoder({ measure, lockAfter: 3, decode }),
    };
  },
});
