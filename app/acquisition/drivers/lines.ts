import { z } from 'zod';
import {
  commandSchema,
  defineDriver,
  pollIntervalSchema,
  sampleRateSchema,
  statedRateField,
} from '#app/acquisition/driver.ts';
import { overRange, typedCommand } from '#app/acquisition/framing/bytes.ts';
import { lineDecoder } from '#app/acquisition/framing/line-decoder.ts';
import type { Channel, Decoded, Reading } from '#app/acquisition/protocol.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { bareUnit, BRACKETED, splitTitle } from '#app/units/title.ts';
import { FieldParser, separators, type Field } from './line-fields.ts';
import { paddingStripper } from './line-padding.ts';
import { patternReader, titlesIn } from './line-pattern.ts';

const MOST_FIELDS = 256;
const BAD: Decoded = { kind: 'bad', count: 1 };
/** A weighing indicator's header: stable, unstable or overload, then gross or net. */
const INDICATOR = /^(ST|US|OL) ?,(?: ?(GS|NT|G|N) ?,)?(.*)$/;

function unread(line: string): Decoded {
  return /^[ -~]*$/.test(line) && /[a-z]{4}/i.test(line) ? { kind: 'bad', count: 1, words: line } : BAD;
}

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

function columnTitled(text: string): Column {
  const title = text.trim();
  return columnOf(BRACKETED.test(title) ? { name: '', unit: bareUnit(title) } : splitTitle(title));
}

const columnsIn = (list: string): Column[] => (list.trim() === '' ? [] : list.split(',').map(columnTitled));
const columnsOfPattern = (pattern: string): Column[] => titlesIn(pattern).map(columnTitled);

/** Text that names the fields of a line. */
function fieldList(longest: number, columnsOf: (text: string) => Column[], remedy: string): z.ZodDefault<z.ZodString> {
  return z
    .string()
    .max(longest)
    .refine(
      (text) => columnsOf(text).every(({ name, role }) => role === 'time' || !/^time$/i.test(name)),
      'give the time field its unit, such as time (ms)',
    )
    .refine((text) => text.trim() === '' || columnsOf(text).some(({ role }) => role === 'channel'), remedy)
    .default('');
}

const settings = z.strictObject({
  separator: z.enum(separators).default('auto'),
  fields: fieldList(5000, columnsIn, 'name at least one channel, or leave this empty'),
  pattern: fieldList(500, columnsOfPattern, 'put a channel’s name in braces, such as W={Load (kg)}').refine(
    (pattern) => !pattern.includes('}{'),
    'put a space or other text between two numbers',
  ),
  onlyWithUnit: z.boolean().default(false),
  sampleRate: sampleRateSchema.optional(),
  start: commandSchema,
  poll: commandSchema,
  interval: pollIntervalSchema.default(0.1),
  stop: commandSchema,
});
type Settings = z.output<typeof settings>;

function readingOf(fields: readonly Field[], columns: readonly (Column | undefined)[]): Decoded {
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
  const usable = channels.length > 0 && Number.isFinite(reading.time ?? 0) && Number.isInteger(reading.counter ?? 0);
  return usable ? reading : BAD;
}

/** Words that happen to number as many as the fields, but are one bare word or are not separated as the numbers are. */
function isGreeting(titles: readonly Column[], titleLine: string, line: string): boolean {
  return titles.length === 1 ? !titles[0]!.unit : /[,;\t]/.test(titleLine) !== /[,;\t]/.test(line);
}

type LineReader = (line: string) => Decoded | undefined;

function readerByPattern(pattern: string): LineReader {
  const [read, columns] = [patternReader(pattern), columnsOfPattern(pattern)];
  return (line) => {
    const fields = read(line)?.map((value) => ({ name: '', unit: '', value }));
    return fields ? readingOf(fields, columns) : unread(line);
  };
}

function readerByFields({ separator, fields: list, onlyWithUnit }: Settings): LineReader {
  const parser = new FieldParser(separator);
  const stated = columnsIn(list);
  let titles: Column[] = [];
  let titleLine = '';
  let readings = 0;
  let labelsAreStated = false;

  /** A label finds the stated field of its name. Where none has, the stated fields rename them in their order. */
  function readLabelled(fields: readonly Field[]): Decoded {
    const named = fields.map(({ name }) => stated.find((column) => column.name.toLowerCase() === name.toLowerCase()));
    const renames =
      stated.length === fields.length &&
      (fields.length > 1 ? named.includes(undefined) : !named[0] && !labelsAreStated);
    labelsAreStated ||= !renames && named.some(Boolean);
    if (stated.length > 0 && !renames && !labelsAreStated) return BAD;
    const columns = renames ? stated : named;
    const reading = readingOf(fields, columns);
    const labels = fields
      .filter((_, index) => (columns[index]?.role ?? 'channel') === 'channel')
      .map(({ name }) => name);
    return reading.kind === 'reading' && new Set(labels).size === labels.length ? { ...reading, labels } : reading;
  }

  function readIndicator([, status, reference, weight]: string[]): Decoded {
    const [field, ...others] = parser.parse(weight!.replace(/^\s*([+-])[\s,]*/, '$1')) ?? [];
    if (status !== 'OL' && (!field || others.length > 0)) return BAD;
    const value = status === 'OL' ? overRange(weight!.trim().startsWith('-') ? -1 : 1) : field!.value;
    const reading = readingOf([{ name: '', unit: field?.unit ?? '', value }], stated);
    return reading.kind === 'reading' && reference ? { ...reading, reference } : reading;
  }

  return (line) => {
    const indicator = INDICATOR.exec(line);
    // `OL,1.5` is two fields, of which the first is over range.
    if (indicator && (indicator[1] !== 'OL' || indicator[2] || /^\s*[+-]\s*9{4}/.test(indicator[3]!)))
      return readIndicator(indicator);
    const all = parser.parse(line);
    // Titles count only ahead of the numbers: later text is damage or a message.
    if (!all && readings === 0) [titles, titleLine] = [parser.titles(line)?.map(columnOf) ?? [], line];
    if (!all) return unread(line);
    const isOverload = all.length === 1 && Math.abs(all[0]!.value) === Infinity;
    const fields = onlyWithUnit && !isOverload ? all.filter(({ unit }) => unit) : all;
    if (fields.length > MOST_FIELDS) return BAD;
    if (fields.length > 0 && fields.every(({ name }) => name)) {
      // `Readings:` is a heading, and no value.
      return /[:=]$/.test(line) && fields.length === 1 ? unread(line) : readLabelled(fields);
    }
    if (stated.length > 0 && fields.length !== stated.length) return BAD;
    readings++;
    const titled = titles.length === fields.length && !isGreeting(titles, titleLine, line);
    return readingOf(fields, stated.length === 0 && titled ? titles : stated);
  };
}

function lineReader(options: Settings): LineReader {
  const read = options.pattern.trim() ? readerByPattern(options.pattern) : readerByFields(options);
  const unpadded = paddingStripper();
  return (padded) => {
    const line = unpadded(padded);
    return line.trim() === '' ? undefined : read(line);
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
      key: 'pattern',
      label: 'Pattern',
      type: 'text',
      help: 'For other lines: W={Load (kg)}kg* has a number at the braces, and any text at the star.',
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
      findsChannels: (options.fields + options.pattern).trim() === '',
      mayTare: true,
      createDecoder: () => lineDecoder(readLine),
    };
  },
});
