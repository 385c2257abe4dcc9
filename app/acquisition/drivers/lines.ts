import { z } from 'zod';
import { defineDriver, pollIntervalSchema, sampleRateSchema, statedRateField } from '#app/acquisition/driver.ts';
import { typedCommand } from '#app/acquisition/framing/bytes.ts';
import { lineDecoder } from '#app/acquisition/framing/line-decoder.ts';
import type { Channel, Decoded, Reading } from '#app/acquisition/protocol.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { bareUnit, BRACKETED, splitTitle } from '#app/units/title.ts';
import { FieldParser, separators, type Field } from './line-fields.ts';

const MOST_FIELDS = 256;
const BAD: Decoded = { kind: 'bad', count: 1 };

/** What a field is, from a title such as `time (ms)`, `counter`, `-` or `Load (kN)`. */
interface Column extends Channel {
  role: 'channel' | 'time' | 'counter' | 'skip';
  /** Seconds in one unit of a time field. */
  seconds?: number;
}

function columnOf({ name, unit }: Channel): Column {
  const seconds = /^(time|t)$/i.test(name) ? findUnit(unit, 'time')?.factor : undefined;
  if (seconds) return { name, unit, role: 'time', seconds };
  if (/^counter$/i.test(name)) return { name, unit, role: 'counter' };
  return { name, unit, role: name === '-' ? 'skip' : 'channel' };
}

function columnsIn(list: string): Column[] {
  if (list.trim() === '') return [];
  return list.split(',').map((text) => {
    const title = text.trim();
    return columnOf(BRACKETED.test(title) ? { name: '', unit: bareUnit(title) } : splitTitle(title));
  });
}

const command = z
  .string()
  .max(500)
  .regex(/^[ -~]*$/, 'write other characters as \\x1B')
  .default('');

const settings = z.strictObject({
  separator: z.enum(separators).default('auto'),
  fields: z
    .string()
    .max(5000)
    .refine(
      (list) => columnsIn(list).every(({ name, role }) => role === 'time' || !/^time$/i.test(name)),
      'give the time field its unit, such as time (ms)',
    )
    .refine(
      (list) => list.trim() === '' || columnsIn(list).some(({ role }) => role === 'channel'),
      'name at least one channel, or leave this empty',
    )
    .default(''),
  onlyWithUnit: z.boolean().default(false),
  sampleRate: sampleRateSchema.optional(),
  start: command,
  poll: command,
  interval: pollIntervalSchema.default(0.1),
  stop: command,
});
type Settings = z.output<typeof settings>;

function readingOf(fields: readonly Field[], columns: readonly Column[]): Decoded {
  const channels: Channel[] = [];
  const reading: Reading = { kind: 'reading', channels, values: [] };
  for (const [index, field] of fields.entries()) {
    const column = columns[index];
    if (column?.role === 'time') reading.time = field.value * column.seconds!;
    else if (column?.role === 'counter') reading.counter = field.value;
    else if (column?.role !== 'skip') {
      channels.push({
        name: column?.name || field.name || `CH${channels.length + 1}`,
        unit: field.unit || (column?.unit ?? ''),
      });
      reading.values.push(field.value);
    }
  }
  const usable = channels.length > 0 && !Number.isNaN(reading.time) && Number.isInteger(reading.counter ?? 0);
  return usable ? reading : BAD;
}

/** Words that happen to number as many as the fields, but are one bare word or are not separated as the numbers are. */
function isGreeting(titles: readonly Column[], titleLine: string, line: string): boolean {
  return titles.length === 1 ? !titles[0]!.unit : /[,;\t]/.test(titleLine) !== /[,;\t]/.test(line);
}

function lineReader({ separator, fields: list, onlyWithUnit }: Settings): (line: string) => Decoded | undefined {
  const parser = new FieldParser(separator);
  const stated = columnsIn(list);
  let titles: Column[] = [];
  let titleLine = '';
  let readings = 0;
  return (line) => {
    if (line.trim() === '') return undefined;
    const all = parser.parse(line);
    // Titles count only ahead of the numbers: later text is damage or a message.
    if (!all && readings === 0) [titles, titleLine] = [parser.titles(line)?.map(columnOf) ?? [], line];
    const fields = onlyWithUnit ? all?.filter(({ unit }) => unit) : all;
    if (!fields || fields.length > MOST_FIELDS || (stated.length > 0 && fields.length !== stated.length)) return BAD;
    readings++;
    const titled = titles.length === fields.length && !isGreeting(titles, titleLine, line);
    return readingOf(fields, stated.length === 0 && titled ? titles : stated);
  };
}

/** Text, one reading to a line: whatever a manual describes, or an Arduino prints. */
export const lines = defineDriver({
  name: 'lines',
  label: 'Lines of text',
  line: { baud: 115_200 },
  binary: false,
  settings,
  fields: [
    {
      key: 'fields',
      label: 'Fields',
      type: 'text',
      help: 'Empty: every number is a channel. Or list them: time (ms), counter, 101 (µε), Load (kN), and - to skip one.',
    },
    {
      key: 'separator',
      label: 'Separator',
      type: 'choice',
      options: separators.map((value) => ({ value, label: value === 'auto' ? 'Find it' : value })),
    },
    statedRateField,
    { key: 'start', label: 'Start command', type: 'text', help: 'End it as the manual says: \\r, \\n or \\r\\n.' },
    { key: 'stop', label: 'Stop command', type: 'text' },
    { key: 'poll', label: 'Poll command', type: 'text', help: 'For an instrument that answers each request.' },
    { key: 'interval', label: 'Poll every', type: 'quantity', kind: 'time' },
    { key: 'onlyWithUnit', label: 'Only numbers with a unit', type: 'switch' },
  ],
  protocol(options) {
    const { start, stop, poll, interval, sampleRate } = options;
    // Titles are sent once, so they must outlast a reconnection.
    const readLine = lineReader(options);
    return {
      setup: [],
      start: start ? typedCommand(start) : undefined,
      poll: poll ? { request: typedCommand(poll), interval, timeout: Math.max(2, Math.min(interval, 30)) } : undefined,
      stop: stop ? typedCommand(stop) : undefined,
      sampleRate: poll ? undefined : sampleRate,
      findsChannels: options.fields.trim() === '',
      createDecoder: () => lineDecoder(readLine),
    };
  },
});
