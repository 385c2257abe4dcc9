import { UserError } from '#app/errors/user-error.ts';
import { csvField } from '#app/presentation/csv.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { timesOf } from '#app/signals/time-base.ts';
import type { ExportChannel, Exporter, ExportObservers } from './export-channel.ts';

const BLOCK_LENGTH = 8192;
const PIECE_CHARACTERS = 1 << 18;
const EXCEL_ROWS = 1_048_576;

/** Steps through a series one sample at a time, reading it in blocks. */
class Stepper {
  index = 0;
  private readonly samples: Samples;
  private block: Float64Array;

  constructor(samples: Samples) {
    this.samples = samples;
    this.block = samples.read(0, BLOCK_LENGTH);
  }

  /** Undefined at the end. */
  get value(): number | undefined {
    return this.block[this.index % BLOCK_LENGTH];
  }

  advance(): void {
    if (++this.index % BLOCK_LENGTH === 0) this.block = this.samples.read(this.index, BLOCK_LENGTH);
  }
}

function titleCell(name: string, unit: string): string {
  return csvField((unit ? `${name} (${unit})` : name).replace(/\s*[\r\n]\s*/g, ' '));
}

function headerRow(channels: readonly ExportChannel[]): string {
  const timeless = channels.filter(({ sampleRate, times }) => !sampleRate && !times);
  if (timeless.length > 0 && timeless.length < channels.length) {
    throw new UserError(
      `Channel "${timeless[0]!.name}" has no time base, and others have. Export it apart from them, or give a sample rate.`,
    );
  }
  const titles = [
    timeless.length > 0 ? 'Sample' : 'Time (s)',
    ...channels.map(({ name, unit }) => titleCell(name, unit)),
  ];
  const row = `${titles.join(',')}\r\n`;
  // Without the mark, Excel takes UTF-8 for the local code page.
  return /[^ -~\s]/.test(row) ? `\ufeff${row}` : row;
}

/** The same for channels whose samples have the same times. */
const clockKeyOf = ({ times, sampleRate, start, length }: ExportChannel): Samples | string =>
  times ?? `${sampleRate} ${start} ${length}`;

function* pieces(header: string, channels: readonly ExportChannel[], observers: ExportObservers): Generator<string> {
  const clocks = new Map<Samples | string, { times: Stepper; isDue: boolean }>();
  const columns = channels.map((channel) => {
    const key = clockKeyOf(channel);
    if (!clocks.has(key)) clocks.set(key, { times: new Stepper(timesOf(channel, channel.length)), isDue: false });
    return { clock: clocks.get(key)!, values: new Stepper(channel.samples) };
  });
  const allClocks = [...clocks.values()];
  const total = channels.reduce((sum, { length }) => sum + length, 0);

  let [text, rows] = [header, 1];
  for (; allClocks.some(({ times }) => times.value !== undefined); rows++) {
    // A time that was damaged on disk is NaN, which comes first here, so that its samples still get a row.
    const time = Math.min(...allClocks.map(({ times }) => times.value ?? Infinity));
    for (const clock of allClocks) {
      clock.isDue = clock.times.value === time || Number.isNaN(clock.times.value);
      if (clock.isDue) clock.times.advance();
    }
    text += Number.isNaN(time) ? '' : time;
    for (const { clock, values } of columns) {
      text += clock.isDue && !Number.isNaN(values.value ?? NaN) ? `,${values.value}` : ',';
      if (clock.isDue) values.advance();
    }
    text += '\r\n';
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
    observers.progress(columns.reduce((sum, { values }) => sum + values.index, 0) / total);
  }
  yield text;
  if (clocks.size > 1)
    observers.warn('The channels differ in time base or length. A cell is empty where its channel has no sample.');
  if (rows > EXCEL_ROWS) observers.warn(`The file has ${rows} rows. Excel opens only the first ${EXCEL_ROWS}.`);
}

/** One row for each time at which any channel has a sample. Every number reads back as the same double. */
export const exportCsv: Exporter = (channels, observers) => pieces(headerRow(channels), channels, observers);

function* piecesSideBySide(groups: readonly ExportChannel[][], { progress }: ExportObservers): Generator<string> {
  const columns = groups
    .flatMap((group) => [timesOf(group[0]!, group[0]!.length), ...group.map(({ samples }) => samples)])
    .map((samples) => new Stepper(samples));
  const rows = Math.max(...groups.map(([channel]) => channel!.length));
  let text = `\ufeff${groups.map((group) => headerRow(group).trim()).join()}\r\n`;
  for (let row = 0; row < rows; row++) {
    text += `${columns.map(({ value = NaN }) => (Number.isNaN(value) ? '' : value)).join()}\r\n`;
    for (const column of columns) column.advance();
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
    progress(row / rows);
  }
  yield text;
}

/** To be imported again: a channel whose times differ from those of the one before gets a time column of its own. */
export const exportCsvSideBySide: Exporter = (channels, observers) => {
  const groups: ExportChannel[][] = [];
  channels.forEach((channel, at) => {
    if (at > 0 && clockKeyOf(channel) === clockKeyOf(channels[at - 1]!)) groups.at(-1)!.push(channel);
    else groups.push([channel]);
  });
  const isTimed = channels.every(({ sampleRate }) => sampleRate);
  return groups.length > 1 && isTimed ? piecesSideBySide(groups, observers) : exportCsv(channels, observers);
};
