import { z } from 'zod';
import { defineDriver, sampleRateSchema } from '#app/acquisition/driver.ts';
import { hex, toHex, uint24, viewOf } from '#app/acquisition/framing/bytes.ts';
import { FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Channel, type Decoded } from '#app/acquisition/protocol.ts';
import { positive } from '#app/units/quantity.ts';
import { bipolar, unclipped } from './gsv-scale.ts';
import { OverloadFinder } from './gsv8-overload.ts';

const [PREFIX, SUFFIX] = [0xaa, 0x85];
/** The upper half of the second byte. */
const [MEASUREMENT, REPLY] = [0b0001, 0b0101];
/** Bits of a measurement's third byte. The values of a multi-axis sensor all rest on each of its inputs. */
const [OVERLOAD, MULTI_AXIS_ERROR] = [0b01, 0b10];
const [STOP, START, READ_RATE] = ['AA 90 23 85', 'AA 90 24 85', 'AA 90 8A 85'];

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

/** Of the commands that are sent, only the question for the rate is answered with a value. */
function readReply(reply: Uint8Array): Decoded | undefined {
  if (reply[2]! > 1)
    return { kind: 'refusal', message: `The amplifier refused a command (code ${toHex(reply.subarray(2, 3))}).` };
  const sampleRate = reply.length === 8 ? Number(viewOf(reply).getFloat32(3).toPrecision(7)) : 0;
  return sampleRate > 0 && sampleRate <= 1e6 ? { kind: 'rate', sampleRate } : undefined;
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
      help: 'Set on connecting. Left empty, the amplifier keeps its own rate.',
    },
    {
      key: 'unit',
      label: 'Unit of floats',
      type: 'text',
      help: 'Floats arrive scaled by the amplifier, with no unit.',
    },
    {
      key: 'range',
      label: 'Range (mV/V)',
      type: 'quantity',
      kind: 'number',
      help: 'Scales 16-bit values, and tells which input is overloaded.',
    },
  ],
  protocol({ sampleRate, unit, range }) {
    // The scale of 24-bit values is not published, so they stay counts, to be calibrated against a known signal.
    const formats: Record<number, { unit: string; read(frame: Uint8Array, at: number): number }> = {
      2: { unit: 'mV/V', read: (frame, at) => bipolar(viewOf(frame).getUint16(at), 16, range) },
      3: { unit: 'counts', read: (frame, at) => unclipped(uint24(frame, at), 24) },
      4: { unit, read: (frame, at) => viewOf(frame).getFloat32(at) },
    };
    let channels: Channel[] = [];
    const overloads = new OverloadFinder();

    function decode(frame: Uint8Array): Decoded | undefined {
      if (frame[1]! >> 4 === REPLY) return readReply(frame);
      const [count, width] = [(frame[1]! & 0xf) + 1, widthOf(frame[2]!)];
      const format = formats[width]!;
      if (channels.length !== count || channels[0]!.unit !== format.unit)
        channels = numberedChannels(count, format.unit);
      const values = channels.map((_, index) => format.read(frame, 3 + index * width));
      if (frame[2]! & OVERLOAD) {
        const mayBeRatio = ['', 'mV/V'].includes(format.unit);
        const blamed = overloads.blame(values, mayBeRatio ? range : undefined);
        const kept =
          frame[2]! & MULTI_AXIS_ERROR ? blamed.map((value) => (Number.isFinite(value) ? NaN : value)) : blamed;
        return { kind: 'reading', channels, values: kept };
      }
      if (frame[2]! & MULTI_AXIS_ERROR) return { kind: 'reading', channels, values: values.fill(NaN) };
      overloads.learn(values);
      return { kind: 'reading', channels, values };
    }

    // The rate goes with the start command, so that the answers reach the decoder.
    const start = hex((sampleRate === undefined ? '' : toHex(setRate(sampleRate))) + READ_RATE + START);
    return {
      setup: [{ send: hex(STOP), wait: 0.1 }],
      start,
      stop: hex(STOP),
      sampleRate,
      createDecoder: () => new FrameDecoder({ measure, lockAfter: 3, decode }),
    };
  },
});
