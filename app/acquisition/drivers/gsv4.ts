import { z } from 'zod';
import { choices, defineDriver, sampleRateSchema, statedRateField } from '#app/acquisition/driver.ts';
import { hex, viewOf } from '#app/acquisition/framing/bytes.ts';
import { CR_LF, FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels } from '#app/acquisition/protocol.ts';
import { bipolar } from './gsv-scale.ts';

const [MEASUREMENT, REPLY] = [0xa5, 0x3b];
const LONGEST_REPLY = 64;
const UNLOCK = '26 01 62 65 72 6C 69 6E';
const [STOP, START] = ['23', '24'];
const SET_RANGE = 0xb2;
const RANGE_CODES = { 2: 1, 10: 2 } as const;

/** A reply is `3B`, command, count, a 16-bit payload length, three bytes, the payload and CR LF. */
function measure(bytes: Uint8Array, at: number): number {
  if (bytes[at] === MEASUREMENT) return frameEndingWith(bytes, at, 11, CR_LF);
  if (bytes[at] !== REPLY) return NO_FRAME;
  if (at + 5 > bytes.length) return INCOMPLETE;
  const length = 10 + viewOf(bytes).getUint16(at + 3);
  return length > LONGEST_REPLY ? NO_FRAME : frameEndingWith(bytes, at, length, CR_LF);
}

/** ME-Systeme GSV-4: `A5`, four 16-bit values, CR LF. The range is set on connecting, since the scale rests on it. */
export const gsv4 = defineDriver({
  name: 'gsv4',
  label: 'ME-Systeme GSV-4',
  line: { baud: 115_200 },
  binary: true,
  settings: z.strictObject({ range: z.literal([2, 10]).default(2), sampleRate: sampleRateSchema.optional() }),
  fields: [
    {
      key: 'range',
      label: 'Range',
      type: 'choice',
      options: choices([2, 10], 'mV/V'),
      help: 'All four channels are set to it on connecting.',
    },
    statedRateField,
  ],
  protocol({ range, sampleRate }) {
    const channels = numberedChannels(4, 'mV/V');
    const setRanges = channels.map((_, index) => ({ send: Uint8Array.of(SET_RANGE, index + 1, RANGE_CODES[range]) }));
    return {
      setup: [{ send: hex(UNLOCK) }, { send: hex(STOP), wait: 0.1 }, ...setRanges],
      start: hex(START),
      stop: hex(STOP),
      sampleRate,
      createDecoder: () =>
        new FrameDecoder({
          measure,
          lockAfter: 3,
          decode(frame) {
            if (frame[0] === REPLY) return undefined;
            const view = viewOf(frame);
            const values = channels.map((_, index) => bipolar(view.getUint16(1 + 2 * index), 16, range));
            return { kind: 'reading', channels, values };
          },
        }),
    };
  },
});
