import { UserError } from '#app/errors/user-error.ts';
import type { TablePreview } from '#app/import/file-summary.ts';
import { NO_TIME_COLUMN, type ReadOptions } from '#app/import/read-options.ts';
import { declaredMarkers } from '#app/import/table/declared-markers.ts';
import { findTable } from '#app/import/table/find-table.ts';
import { layoutOf, type LayoutHints, type TableLayout, type TableSample } from '#app/import/table/layout.ts';
import { statedRate } from '#app/import/table/stated-rate.ts';
import { hasChannelsInRows, turnTable } from '#app/import/table/turned-table.ts';
import { memorySource } from '#main/import/byte-source.ts';
import type { ReadNotes, Sink } from '#main/import/format.ts';
import { readRows } from './read-rows.ts';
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

/** The general reader: finds the table in a text, settles its layout and streams its rows. */
export async function readTable(given: TextFile, hints: LayoutHints, sink: Sink): Promise<ReadNotes> {
  const { file, sample } = withWholeNumbers(given, hints);
  const isTurned = hints.channelsIn ? hints.channelsIn === 'rows' : hasChannelsInRows(sample.rows, sample.delimiter);
  if (isTurned) return readTurned(file, sample, hints, sink);
  const table = findTable(sample.rows, sample.delimiter, hints);
  if (!table) throw new UserError('no rows of numbers were found. Check that it is the file with the readings.');

  const layout = layoutOf(sample, table, hints);
  const header = sample.rows.filter(({ number }) => number < layout.dataLine);
  const rate = layout.columns.some(({ clockScale }) => clockScale) ? undefined : statedRate(header);
  const declared = declaredMarkers(header);
  const stated = {
    rates: hints.rates ?? (rate ? layout.columns.map(() => rate) : undefined),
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
