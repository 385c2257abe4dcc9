import { basename } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { distinctNames } from '#app/import/distinct-names.ts';
import type { FileSummary } from '#app/import/file-summary.ts';
import { joinFaults, type RunUse } from '#app/import/join-files.ts';
import { wordedForJob } from '#app/import/question.ts';
import type { Progress } from '#main/base/call.ts';
import { RecordingWriter, type ChannelAppender, type SeriesAppender } from '#main/recordings/recording-writer.ts';
import type { ChannelHeader } from './format.ts';
import { readRunFiles, type DataFile } from './read-run-files.ts';
import { readWithChecksum } from './read-with-checksum.ts';

export interface FileImport extends DataFile {
  /** Further files of the same run, and what the run reads of them all. */
  joined?: { files: DataFile[]; use: RunUse };
  /** The new recording's folder, whose name is its id. */
  folder: string;
  name: string;
  isScratch?: boolean | undefined;
  /** An open question names the command's flags, and not the keys of a job. */
  asksForFlags?: boolean;
  onProgress?: Progress;
}

async function record(
  files: DataFile[],
  writer: RecordingWriter,
  { joined, asksForFlags, onProgress }: FileImport,
): Promise<FileSummary> {
  const clocks = new Map<ChannelHeader['timeBase'], SeriesAppender>();
  const stored: { appender: ChannelAppender; header: ChannelHeader }[] = [];
  const { summary } = await readRunFiles(files, {
    keepsOverRange: true,
    onClock(clock) {
      const appender = writer.addClock();
      clocks.set(clock, appender);
      return (times) => appender.append(times);
    },
    onChannel(header) {
      const appender = writer.addChannel({ name: header.name, unit: header.unit, sampleRate: null });
      stored.push({ appender, header });
      return (values) => appender.append(values);
    },
    onProgress,
    ask: asksForFlags
      ? undefined
      : ({ question, code }, fileName) => new UserError(`${fileName}: ${wordedForJob(question)}`, code),
  });
  const faults = joined ? joinFaults(summary.files ?? [], joined.use) : [];
  if (faults.length > 0) throw new UserError(faults.join('\n'));
  const names = distinctNames(summary.channels);
  summary.channels.forEach(({ sampleRate, unevenTime, start }, index) => {
    const { appender, header } = stored[index]!;
    const clock = unevenTime ? clocks.get(header.timeBase) : undefined;
    appender.describe({ name: names[index]!, sampleRate, start, clock });
  });
  summary.warnings.forEach((warning) => writer.warn(warning));
  return summary;
}

/** Makes a recording of a data file, or of several. If anything fails, nothing is left behind. */
export async function importFile(job: FileImport): Promise<FileSummary> {
  const files = [job, ...(job.joined?.files ?? [])];
  const source = { kind: 'file', name: files.map(({ path }) => basename(path)).join(', ') } as const;
  const writer = new RecordingWriter(job.folder, { name: job.name, source, isScratch: job.isScratch });
  try {
    const [summary, sha256] = await readWithChecksum(files, (sized) => record(sized, writer, job));
    await writer.finish({ format: summary.formatLabel, sha256 });
    return summary;
  } catch (error) {
    writer.discard();
    throw error;
  }
}
