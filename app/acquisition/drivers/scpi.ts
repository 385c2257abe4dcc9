import { z } from 'zod';
import { choices, defineDriver, pollIntervalSchema } from '#app/acquisition/driver.ts';
import { ascii, scpiValue } from '#app/acquisition/framing/bytes.ts';
import { lineDecoder } from '#app/acquisition/framing/line-decoder.ts';
import type { Channel, Decoded, SetupStep } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';

/** A reading has a fixed shape, so one that lost a character shows. */
const VALUE = /^[+-]\d\.\d{8}E[+-]\d\d$/;
const RANGES = [0.1, 1, 10, 100] as const;

/** `101:104,201` as channel numbers, in the ascending order in which a scanner reads them. Empty if malformed. */
function channelNumbers(list: string): number[] {
  const numbers = new Set<number>();
  for (const part of list.split(',')) {
    const [, first, last = first] = /^\s*([1-3]\d\d)(?::([1-3]\d\d))?\s*$/.exec(part) ?? [];
    if (!first || !last || first[0] !== last[0] || last < first) return [];
    for (let number = Number(first); number <= Number(last); number++) numbers.add(number);
  }
  return [...numbers].sort((a, b) => a - b);
}

function decodeSweep(line: string, channels: readonly Channel[]): Decoded {
  const fields = line.split(',');
  const fits =
    fields.length === 2 * channels.length &&
    channels.every(
      ({ name }, index) => VALUE.test(fields[2 * index]!) && Number(fields[2 * index + 1]) === Number(name),
    );
  if (!fits) return { kind: 'bad', count: 1 };
  const values = channels.map((_, index) => Number(fields[2 * index]));
  return { kind: 'reading', channels, values: values.map(scpiValue) };
}

function expectNoError(line: string): void {
  if (/^\+?0,/.test(line)) return;
  throw new UserError(`The scanner reports ${line}. Check the channel list against its modules.`, 'device');
}

const command = (text: string): SetupStep => ({ send: ascii(`${text}\n`) });

/** A SCPI scanner such as the Keysight 34970A: one sweep of DC volts for each `READ?`. */
export const scpi = defineDriver({
  name: 'scpi',
  label: 'SCPI scanner (Keysight 34970A)',
  line: { baud: 57_600, flowControl: 'xon-xoff' },
  binary: false,
  settings: z.strictObject({
    channels: z
      .string()
      .refine((list) => channelNumbers(list).length > 0, 'write channels as 101:110,201, each range within one slot')
      .default('101:104'),
    range: z.literal(RANGES).default(0.1),
    interval: pollIntervalSchema.default(1),
  }),
  fields: [
    { key: 'channels', label: 'Channels', type: 'text', help: 'Such as 101:120,201:204.' },
    { key: 'range', label: 'Range', type: 'choice', options: choices(RANGES, 'V') },
    { key: 'interval', label: 'Sweep every', type: 'quantity', kind: 'time' },
  ],
  protocol(settings) {
    const channels = channelNumbers(settings.channels).map((number) => ({ name: String(number), unit: 'V' }));
    const list = `(@${settings.channels.replace(/\s/g, '')})`;
    return {
      setup: [
        { ...command('ABOR'), wait: 0.2 },
        // CONF switches the extra fields off, so the format comes after it.
        ...['SYST:REM', '*CLS', `CONF:VOLT:DC ${settings.range},${list}`, `ROUT:SCAN ${list}`].map(command),
        command('FORM:READ:CHAN ON'),
        { ...command('SYST:ERR?'), answer: expectNoError },
      ],
      poll: { request: ascii('READ?\n'), interval: settings.interval, timeout: 3 + 0.25 * channels.length },
      stop: ascii('ABOR\nSYST:LOC\n'),
      createDecoder: () => lineDecoder((line) => decodeSweep(line, channels)),
    };
  },
});
