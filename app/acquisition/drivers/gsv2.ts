import { z } from 'zod';
import { choices, defineDriver, sampleRateSchema, statedRateField } from '#app/acquisition/driver.ts';
import { hex, uint24 } from '#app/acquisition/framing/bytes.ts';
import { FrameDecoder, frameEndingWith, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels } from '#app/acquisition/protocol.ts';
import { bipolar, HEADROOM, isClipped } from './gsv-scale.ts';

const SYNC = 0x2c;
/** Bits 3 and 4 of the status are threshold switches; the others are reserved. */
const RESERVED_STATUS = 0b1110_0111;
const RANGES = [1, 2, 3.5] as const;
const [STOP, START, CLEAR_BUFFER, BIPOLAR, UNIPOLAR] = ['23', '24', '25', '14', '15'];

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
      return isClipped(counts, 24) ? NaN : (counts / 0xffffff) * HEADROOM * range;
    };
    return {
      setup: [
        { send: hex(STOP), wait: 0.1 },
        { send: hex(unipolar ? UNIPOLAR : BIPOLAR) },
        { send: hex(CLEAR_BUFFER) },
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
