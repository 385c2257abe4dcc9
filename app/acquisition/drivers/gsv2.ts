import { z } from 'zod';
import { choices, defineDriver, sampleRateSchema, statedRateField } from '#app/acquisition/driver.ts';
import { hex, uint24 } from '#app/acquisition/framing/bytes.ts';
import { FrameDecoder, frameEndingWith, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Decoded } from '#app/acquisition/protocol.ts';
import { bipolar, HEADROOM, unclipped } from './gsv-scale.ts';

const SYNC = 0x2c;
/** Bits 3 and 4 of the status are threshold switches; the others are reserved. */
const RESERVED_STATUS = 0b1110_0111;
const RANGES = [1, 2, 3.5] as const;
const [STOP, START, CLEAR_BUFFER, BIPOLAR, UNIPOLAR, READ_RATE] = ['23', '24', '25', '14', '15', '16'];

/** The answer is `3B` and the start value of a 24-bit timer that counts at 5 MHz. */
function rateIn(reply: Uint8Array): Decoded | undefined {
  if (reply.length !== 4 || reply[0] !== 0x3b) return undefined;
  return { kind: 'rate', sampleRate: 5e6 / (2 ** 24 - uint24(reply, 1)) };
}

/** ME-Systeme GSV-2: `2C`, status and a 24-bit value, with no checksum. */
export const gsv2 = defineDriver({
  name: 'gsv2',
  label: 'ME-Systeme GSV-2',
  line: { baud: 38_400 },
  binary: true,
  settings: z.strictObject({
    range: z.literal(RANGES).default(2),
    unipolar: z.boolean().default(false),
    sampleRate: sampleRateSchema.optional(),
  }),
  fields: [
    {
      key: 'range',
      label: 'Range',
      type: 'choice',
      options: choices(RANGES, 'mV/V'),
      help: 'As set on the amplifier.',
    },
    { key: 'unipolar', label: 'Unipolar', type: 'switch' },
    statedRateField,
  ],
  protocol({ range, unipolar, sampleRate }) {
    const channels = numberedChannels(1, 'mV/V');
    const scale = (counts: number): number => {
      if (!unipolar) return bipolar(counts, 24, range);
      return (unclipped(counts, 24) / 0xffffff) * HEADROOM * range;
    };
    return {
      setup: [
        { send: hex(STOP), wait: 0.1 },
        { send: hex(unipolar ? UNIPOLAR : BIPOLAR) },
        { send: hex(CLEAR_BUFFER) },
        { send: hex(READ_RATE), wait: 0.1, reply: rateIn },
      ],
      start: hex(START),
      stop: hex(STOP),
      sampleRate,
      createDecoder: () =>
        new FrameDecoder({
          measure: (bytes, at) => (bytes[at] === SYNC ? frameEndingWith(bytes, at, 5, []) : NO_FRAME),
          lockAfter: 4,
          openEnded: true,
          isLikely: (bytes, at) => (bytes[at + 1]! & RESERVED_STATUS) === 0,
          decode: (frame) => ({ kind: 'reading', channels, values: [scale(uint24(frame, 2))] }),
        }),
    };
  },
});
