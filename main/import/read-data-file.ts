import { UserError } from '#app/errors/user-error.ts';
import type { ChannelSummary, FileSummary } from '#app/import/file-summary.ts';
import { encodingNames, type ReadOptions } from '#app/import/read-options.ts';
import { describeSkipped, mayHoldReadings } from '#app/import/table/skipped-rows.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { mayBeGarbled, WRONG_ENCODING } from '#app/units/title.ts';
import type { Progress } from '#main/base/call.ts';
import { unpacked } from './archives.ts';
import { watchedSource, withFileSource } from './byte-source.ts';
import type { ByteSource } from './format.ts';
import { formatOf } from './formats.ts';
import { SummarisingSink, type Listeners } from './summarising-sink.ts';

export interface ReadListeners extends Listeners {
  onProgress?: Progress;
}

/** Only a code page is a guess. */
function garbledUnits(channels: readonly ChannelSummary[], { encoding }: ReadOptions = {}): string[] {
  const units = [...new Set(channels.map(({ unit }) => unit))].filter(mayBeGarbled);
  if (units.length === 0 || !encoding || (encoding.startsWith('utf') && !units.join().includes('\ufffd'))) return [];
  return [`Unknown unit: ${listedInQuotes(units)}. ${WRONG_ENCODING} It was read as ${encodingNames[encoding]}.`];
}

async function summaryOf(source: ByteSource, options: ReadOptions, listeners: Listeners): Promise<FileSummary> {
  const format = await formatOf(source);
  const sink = new SummarisingSink(options, listeners);
  const {
    dialect,
    skippedRows = [],
    ignoredColumns = [],
    readAs,
    ...notes
  } = (await format.read(source, sink, options)) ?? {};
  const again = sink.settleCodes();
  if (again) await format.read(source, again, options);
  const { channels, warnings, ...dated } = sink.finish();
  if (!channels.some(({ samples }) => samples > 0)) {
    throw new UserError(['it holds no readings.', ...warnings, 'Check that it is the right file.'].join(' '));
  }
  return {
    format: dialect?.name ?? format.name,
    formatLabel: dialect?.label ?? format.label,
    channels,
    warnings: [
      ...warnings,
      ...garbledUnits(channels, readAs),
      ...skippedRows.filter(mayHoldReadings).map(describeSkipped),
    ],
    skippedRows,
    ignoredColumns,
    readAs: { ...readAs, sampleRate: options.sampleRate, missingValues: options.missingValues },
    ...dated,
    ...notes,
  };
}

/** Reads a data file of any format in one pass and in bounded memory, handing its samples to the listeners. */
export async function readSource(
  source: ByteSource,
  options: ReadOptions = {},
  listeners: ReadListeners = {},
): Promise<FileSummary> {
  const { onProgress } = listeners;
  try {
    const plain = await unpacked(source);
    const watched = onProgress ? watchedSource(plain, (bytes) => onProgress(Math.min(1, bytes / plain.size))) : plain;
    return await summaryOf(watched, options, listeners);
  } catch (error) {
    if (error instanceof UserError) error.message = `${source.name}: ${error.message}`;
    throw error;
  }
}

export function readDataFile(path: string, options?: ReadOptions, listeners?: ReadListeners): Promise<FileSummary> {
  return withFileSource(path, (source) => readSource(source, options, listeners));
}
