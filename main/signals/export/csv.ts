import { UserError } from '#app/errors/user-error.ts';
import { csvField } from '#app/presentation/csv.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { timesOf } from '#app/signals/time-base.ts';
import { CsvRows } from './csv-rows.ts';
import type { ExportChannel, Exporter, ExportObservers } from './export-channel.ts';

const BLOCK_LENGTH = 8192;
const EXCEL_ROWS = 1_048_576;

/** Steps through a series one sample at a time, reading it in blocks. */
class Stepper {
  index = 0;
  readonly length: number;
  private readonly samples: Samples;
  private readonly room = new Float64Array(BLOCK_LENGTH);
  private block: Float64Array;

  constructor(samples: Samples) {
    [this.samples, this.length] = [samples, samples.length];
    this.block = samples.read(0, BLOCK_LENGTH, this.room);
  }

  get isDone(): boolean {
    return this.index >= this.length;
  }

  get value(): number {
    return this.block[this.index & (BLOCK_LENGTH - 1)]!;
  }

  /** NaN past the end. */
  next(): number {
    if (this.isDone) return NaN;
    const { value } = this;
    if ((++this.index & (BLOCK_LENGTH - 1)) === 0) this.block = this.samples.read(this.index, BLOCK_LENGTH, this.room);
    return value;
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

function* pieces(
  header: string,
  channels: readonly ExportChannel[],
  observers: ExportObservers,
): Generator<string | Buffer> {
  const clocks = new Map<Samples | string, { times: Stepper; isDue: boolean }>();
  const columns = channels.map((channel) => {
    const key = clockKeyOf(channel);
    if (!clocks.has(key)) clocks.set(key, { times: new Stepper(timesOf(channel, channel.length)), isDue: false });
    return { clock: clocks.get(key)!, values: new Stepper(channel.samples) };
  });
  const allClocks = [...clocks.values()];
  const total = channels.reduce((sum, { length }) => sum + length, 0);

  const csv = new CsvRows(columns.length + 1);
  let rows = 1;
  function fill(): void {
    for (; !csv.isFull && allClocks.some(({ times }) => !times.isDone); rows++) {
      // A time that was damaged on disk is NaN, which comes first here, so that its samples still get a row.
      let time = Infinity;
      for (const { times } of allClocks) if (!times.isDone) time = Math.min(time, times.value);
      for (const clock of allClocks) {
        clock.isDue = !clock.times.isDone && (clock.times.value === time || Number.isNaN(clock.times.value));
        if (clock.isDue) clock.times.next();
      }
      csv.cell(time);
      for (const { clock, values } of columns) csv.cell(clock.isDue ? values.next() : NaN);
      csv.endRow();
    }
  }

  yield header;
  for (fill(); csv.isFull; fill()) {
    yield csv.take();
    observers.progress(columns.reduce((sum, { values }) => sum + values.index, 0) / total);
  }
  yield csv.take();
  if (clocks.size > 1)
    observers.warn('The channels differ in time base or length. A cell is empty where its channel has no sample.');
  if (rows > EXCEL_ROWS) observers.warn(`The file has ${rows} rows. Excel opens only the first ${EXCEL_ROWS}.`);
}

/** One row for each time at which any channel has a sample. Every number reads back as the same double. */
export const exportCsv: Exporter = (channels, observers) => pieces(headerRow(channels), channels, observers);

function* piecesSideBySide(
  groups: readonly ExportChannel[][],
  { progress }: ExportObservers,
): Generator<string | Buffer> {
  const columns = groups
    .flatMap((group) => [timesOf(group[0]!, group[0]!.length), ...group.map(({ samples }) => samples)])
    .map((samples) => new Stepper(samples));
  const rows = Math.max(...groups.map(([channel]) => channel!.length));
  const csv = new CsvRows(columns.length);
  yield `\ufeff${groups.map((group) => headerRow(group).trim()).join()}\r\n`;
  for (let row = 0; row < rows; row++) {
    for (const column of columns) csv.cell(column.next());
    csv.endRow();
    if (!csv.isFull) continue;
    yield csv.take();
    progress(row / rows);
  }
  yield csv.take();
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
