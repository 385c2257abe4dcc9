import { createHash } from 'node:crypto';
import { UserError } from '#app/errors/user-error.ts';
import { distinctNames } from '#app/import/distinct-names.ts';
import { OpenQuestion, wordedForJob } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { RecordingWriter, type ChannelAppender, type SeriesAppender } from '#main/recordings/recording-writer.ts';
import { withFileSource } from './byte-source.ts';
import type { ByteSource, ChannelHeader } from './format.ts';
import { readSource } from './read-data-file.ts';

export interface FileImport {
  path: string;
  /** The new recording's folder, whose name is its id. */
  folder: string;
  name: string;
  options?: ReadOptions;
  onProgress?: Progress;
}

const HASH_BLOCK_BYTES = 2 ** 20;
/** About the share of an import's time that goes to the checksum. */
const HASH_SHARE = 0.15;

export function sha256Of(source: ByteSource, onProgress?: Progress): string {
  const hash = createHash('sha256');
  const block = Buffer.allocUnsafeSlow(HASH_BLOCK_BYTES);
  for (let offset = 0; offset < source.size; offset += block.length) {
    hash.update(block.subarray(0, source.readInto(block, offset)));
    onProgress?.(offset / source.size);
  }
  return hash.digest('hex');
}

async function record(source: ByteSource, writer: RecordingWriter, { options, onProgress }: FileImport): Promise<void> {
  const clocks = new Map<ChannelHeader['timeBase'], SeriesAppender>();
  const stored: { appender: ChannelAppender; clock: SeriesAppender | undefined }[] = [];
  const { channels, warnings, formatLabel } = await readSource(source, options, {
    keepsOverRange: true,
    onClock(clock) {
      const appender = writer.addClock();
      clocks.set(clock, appender);
      return (times) => appender.append(times);
    },
    onChannel({ name, unit, timeBase }) {
      const appender = writer.addChannel({ name, unit, sampleRate: null });
      stored.push({ appender, clock: clocks.get(timeBase) });
      return (values) => appender.append(values);
    },
    onProgress: (fraction) => onProgress?.(fraction * (1 - HASH_SHARE)),
  });
  const names = distinctNames(channels);
  channels.forEach(({ sampleRate, unevenTime }, index) => {
    const { appender, clock } = stored[index]!;
    appender.describe({ name: names[index]!, sampleRate, clock: unevenTime ? clock : undefined });
  });
  warnings.forEach((warning) => writer.warn(warning));
  const sha256 = sha256Of(source, (fraction) => onProgress?.(1 - HASH_SHARE * (1 - fraction)));
  await writer.finish({ format: formatLabel, sha256 });
}

/** Makes a recording of a data file. If anything fails, nothing is left behind. */
export function importFile(job: FileImport): Promise<RecordingInfo> {
  return withFileSource(job.path, async (source) => {
    const writer = new RecordingWriter(job.folder, { name: job.name, source: { kind: 'file', name: source.name } });
    try {
      await record(source, writer, job);
    } catch (error) {
      writer.discard();
      if (!(error instanceof OpenQuestion)) throw error;
      throw new UserError(`${source.name}: ${wordedForJob(error.question)}`, error.code);
    }
    return openRecording(job.folder).info;
  });
}
