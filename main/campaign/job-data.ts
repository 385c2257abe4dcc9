import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { NO_TIME_COLUMN, type ReadOptions } from '#app/import/read-options.ts';
import type { RunData } from '#app/job/job-of-test.ts';
import { numberedTitle, recordedOf } from '#app/recordings/recorded.ts';
import type { Progress } from '#main/base/call.ts';
import { previewFiles } from '#main/import/preview-file.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { exportCsvSideBySide } from '#main/signals/export/csv.ts';
import { exportRecording } from '#main/signals/export/export-recording.ts';

/** Enough of a file to see how its titles are read. */
const TRIED_BYTES = 2 ** 18;

type Title = { name: string; unit: string };
const titlesOf = (channels: readonly Title[]): Title[] => channels.map(({ name, unit }) => ({ name, unit }));

async function titlesReadFrom(path: string, options: ReadOptions): Promise<Title[] | undefined> {
  const reading = await previewFiles([{ path, options, size: Math.min(TRIED_BYTES, statSync(path).size) }]);
  return reading.state === 'read' ? titlesOf(reading.summary.channels) : undefined;
}

/**
 * Writes a recording as the CSV file of a job, and gives what the job must say to get it back. A title does not always
 * read back as it was: `+45` must not be a formula, and `Time` is no channel. Then the titles are numbered.
 */
export async function writeJobData(
  folder: string,
  path: string,
  progress: Progress,
): Promise<Omit<RunData, 'file'> & { warnings: string[] }> {
  const { info } = openRecording(folder);
  const timeColumn = info.channels.some(({ sampleRate }) => sampleRate) ? 1 : NO_TIME_COLUMN;
  const reading: ReadOptions = {
    encoding: 'utf-8',
    delimiter: 'comma',
    decimal: 'point',
    nameLine: 1,
    timeColumn,
    missingValues: [],
  };
  const [channels, options] = [
    titlesOf(info.channels),
    { progress, keepsOverRange: true, exporter: exportCsvSideBySide },
  ];
  const warnings = await exportRecording(folder, path, { format: 'csv' }, options);
  if (isDeepStrictEqual(await titlesReadFrom(path, reading), channels))
    return { reading, recorded: recordedOf(info), warnings };
  await exportRecording(folder, path, { format: 'csv' }, { ...options, retitle: numberedTitle });
  return { reading, recorded: { ...recordedOf(info), channels }, warnings };
}
