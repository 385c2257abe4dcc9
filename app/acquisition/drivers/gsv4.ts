import { z } from 'zod';
import { choices, defineDriver, sampleRateSchema, statedRateField } from '#app/acquisition/driver.ts';
import { hex, viewOf } from '#app/acquisition/framing/bytes.ts';
import { CR_LF, FrameDecoder, frameEndingWith, INCOMPLETE, NO_FRAME } from '#app/acquisition/framing/frame-decoder.ts';
import { numberedChannels, type Decoded } from '#app/acquisition/protocol.ts';
import { bipolar } from './gsv-scale.ts';

const [MEASUREMENT, REPLY] = [0xa5, 0x3b];
const LONGEST_REPLY = 64;
const UNLOCK = '26 01 62 65 72 6C 69 6E';
const [STOP, START] = ['23', '24'];
const [SET_RANGE, READ_RANGES, READ_RATE] = [0xb2, 0xb3, 0x16];
/** Hz, for the codes from A0 on. */
const RATES = [0.625, 1.25, 2.5, 3.75, 6.25, 7.5, 12.4, 14.7, 24.4, 125, 250, 500, 937.5];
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
    let ranges: number[] = channels.map(() => range);

    function readReply(frame: Uint8Array): Decoded | undefined {
      const payload = [...frame.subarray(8, -2)];
      const rate = frame[1] === READ_RATE && RATES[payload[0]! - 0xa0];
      if (rate) return { kind: 'rate', sampleRate: rate };
      if (frame[1] !== READ_RANGES || payload.length !== channels.length) return undefined;
      ranges = payload.map((code) => ([2, 10] as const).find((known) => RANGE_CODES[known] === code) ?? NaN);
      const others = channels.filter((_, index) => ranges[index] !== range).map(({ name }) => name);
      if (others.length === 0) return undefined;
      const message = `The amplifier did not take the range of ${range} mV/V on ${others.join(', ')}. Another bridge range is allowed for; any other input is stored as missing.`;
      return { kind: 'refusal', message };
    }

    return {
      setup: [{ send: hex(UNLOCK) }, { send: hex(STOP), wait: 0.1 }, ...setRanges],
      // The questions go with the start command, so that their answers reach the decoder.
      start: Uint8Array.of(READ_RANGES, READ_RATE, ...hex(START)),
      stop: hex(STOP),
      sampleRate,
      createDecoder: () =>
        new FrameDecoder({
          measure,
          lockAfter: 3,
          decode(frame) {
            if (frame[0] === REPLY) return readReply(frame);
            const view = viewOf(frame);
            const values = channels.map((_, index) => bipolar(view.getUint16(1 + 2 * index), 16, ranges[index]!));
            return { kind: 'reading', channels, values };
          },
        }),
    };
  },
});
