import { UserError } from '#app/errors/user-error.ts';
import type { TablePreview } from '#app/import/file-summary.ts';
import { NO_TIME_COLUMN, type ReadOptions } from '#app/import/read-options.ts';
import { declaredMarkers } from '#app/import/table/declared-markers.ts';
import { findTable } from '#app/import/table/find-table.ts';
import { layoutOf, type LayoutHints, type TableLayout, type TableSample } from '#app/import/table/layout.ts';
import type { Line } from '#app/import/table/rows.ts';
import { sideSettingsIn } from '#app/import/table/side-settings.ts';
import { statedRate, statedRates } from '#app/import/table/stated-rate.ts';
import { hasChannelsInRows, turnTable } from '#app/import/table/turned-table.ts';
import { listed, listedInQuotes } from '#app/text/words.ts';
import { memorySource } from '#main/import/byte-source.ts';
import type { ReadNotes, Sink } from '#main/import/format.ts';
import { blanking, mended } from './mends.ts';
import { readRows } from './read-rows.ts';
import { sampleTable } from './sample-table.ts';
import { withWholeNumbers } from './split-decimals.ts';
import { linesOf, openText, type TextFile } from './text-file.ts';

const PREVIEW = { rowsAbove: 40, rowsOfData: 40, columns: 64 };

function previewOf({ rows }: TableSample, { columns, dataLine }: TableLayout): TablePreview {
  const shown = rows.filter(
    ({ number }) => number >= dataLine - PREVIEW.rowsAbove && number < dataLine + PREVIEW.rowsOfData,
  );
  return {
    rows: shown.map(({ number, cells }) => ({ line: number, cells: cells.slice(0, PREVIEW.columns) })),
    columns: columns.map(({ name, role }) => ({ name, role })),
  };
}

function optionsOf(
  file: TextFile,
  { delimiter, names, units, dataLine, columns, time, dateOrder }: TableLayout,
): ReadOptions {
  return {
    encoding: file.encoding.name,
    delimiter,
    decimal: columns.find(({ role }) => role === 'channel')?.decimal,
    dateOrder,
    channelsIn: 'columns',
    nameLine: names?.number ?? 0,
    unitLine: units?.number ?? 0,
    dataLine,
    timeColumn: time ? time.parts[0]!.column + 1 : NO_TIME_COLUMN,
    timeUnit: time?.unit,
  };
}

/** A table with a channel in each row is turned in memory, and then read like any other. */
async function readTurned(file: TextFile, sample: TableSample, hints: LayoutHints, sink: Sink): Promise<ReadNotes> {
  const { text, skippedRows, warnings } = turnTable(linesOf(file), sample.delimiter);
  const turned = await openText(memorySource(file.source.name, Buffer.from(text)), 'utf-8');
  const notes = await readTable(
    turned,
    { ...hints, delimiter: 'tab', channelsIn: 'columns', nameLine: hints.nameLine ?? 1 },
    sink,
  );
  warnings.forEach((warning) => sink.warn(warning));
  return {
    ...notes,
    skippedRows: [...skippedRows, ...(notes.skippedRows ?? [])],
    readAs: { ...notes.readAs, encoding: file.encoding.name, delimiter: sample.delimiter, channelsIn: 'rows' },
  };
}

/** `settings`: the labels and values that stood beside the readings. */
function withoutSideSettings(
  { file, sample }: { file: TextFile; sample: TableSample },
  hints: LayoutHints,
  sink: Sink,
): { file: TextFile; sample: TableSample; settings: Line[] } {
  const { rows, delimiter } = sample;
  const columns = delimiter === 'spaces' ? [] : sideSettingsIn(rows);
  if (columns.length === 0) return { file, sample, settings: [] };
  const [numbers, labels] = [
    columns.map((column) => String(column + 1)),
    rows.flatMap(({ cells }) => cells[columns[0]!] || []),
  ];
  sink.warn(
    `Columns ${listed(numbers)} hold settings beside the readings, and were left out: ${listedInQuotes(labels, 3)}.`,
  );
  const plain = mended(file, blanking(delimiter, new Set(columns)));
  return {
    file: plain,
    sample: sampleTable(plain, { ...hints, delimiter }),
    settings: rows.map(({ number, cells }) => ({ number, text: columns.map((column) => cells[column]).join(' ') })),
  };
}

/** The general reader: finds the table in a text, settles its layout and streams its rows. */
export async function readTable(given: TextFile, hints: LayoutHints, sink: Sink): Promise<ReadNotes> {
  const whole = withWholeNumbers(given, hints);
  const { rows, delimiter } = whole.sample;
  const isTurned = hints.channelsIn ? hints.channelsIn === 'rows' : hasChannelsInRows(rows, delimiter);
  if (isTurned) return readTurned(whole.file, whole.sample, hints, sink);
  const { file, sample, settings } = withoutSideSettings(whole, hints, sink);
  const table = findTable(sample.rows, sample.delimiter, hints);
  if (!table) throw new UserError('no rows of numbers were found. Check that it is the file with the readings.');

  const layout = layoutOf(sample, table, hints);
  const header = sample.rows.filter(({ number }) => number < layout.dataLine);
  const rate = layout.columns.some(({ clockScale }) => clockScale) ? undefined : statedRate([...header, ...settings]);
  const declared = declaredMarkers(header);
  const stated = {
    rates: hints.rates ?? statedRates(header) ?? (rate ? layout.columns.map(() => rate) : undefined),
    overRangeValues: [...(hints.overRangeValues ?? []), ...declared.overRangeValues],
    missingValues: declared.missingValues,
  };
  const skippedRows = readRows(file, layout, { ...hints, ...stated }, sink);
  layout.warnings.forEach((warning) => sink.warn(warning));
  return {
    skippedRows,
    ignoredColumns: layout.columns.filter(({ role }) => role === 'ignored').map(({ name }) => name),
    readAs: optionsOf(file, layout),
    table: previewOf(sample, layout),
  };
}
