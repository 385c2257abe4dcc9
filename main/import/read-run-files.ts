import { UserError } from '#app/errors/user-error.ts';
import { EnvelopeBuilder } from '#app/import/envelope.ts';
import type { FileSummary } from '#app/import/file-summary.ts';
import { joinFiles, type ReadFile } from '#app/import/join-files.ts';
import { importLimits } from '#app/import/limits.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { withFileSource } from './byte-source.ts';
import type { ByteSource } from './format.ts';
import { readSource, type ReadListeners } from './read-data-file.ts';

export interface DataFile {
  path: string;
  options?: ReadOptions | undefined;
  /** Only this many bytes are read. */
  size?: number | undefined;
}

export interface RunListeners extends ReadListeners {
  /** Whether envelopes are wanted of a single file too. */
  wantsEnvelopes?: boolean;
  /** Words a file's question for the caller. */
  ask?(question: OpenQuestion, fileName: string): Error;
}

/** `before`: the channels of the earlier files. */
async function readOne(
  source: ByteSource,
  options: ReadOptions | undefined,
  listeners: RunListeners,
  before: number,
): Promise<ReadFile> {
  const { wantsEnvelopes, onChannel, ask } = listeners;
  const builders: EnvelopeBuilder[] = [];
  const summary = await readSource(source, options, {
    ...listeners,
    onChannel(header, index) {
      if (before + index >= importLimits.channels) {
        throw new UserError(
          `with it the run has more than ${importLimits.channels} channels. Join fewer files.`,
          'limit',
        );
      }
      const write = onChannel?.(header, before + index);
      if (!wantsEnvelopes) return write;
      const builder = (builders[index] = new EnvelopeBuilder());
      return (values) => {
        builder.push(values);
        write?.(values);
      };
    },
  }).catch((error: unknown) => Promise.reject(ask && error instanceof OpenQuestion ? ask(error, source.name) : error));
  return { name: source.name, summary, envelopes: builders.map(({ envelope }) => envelope) };
}

/** Reads the file of a run, or its several files as one. */
export async function readRunFiles(
  files: readonly DataFile[],
  listeners: RunListeners = {},
): Promise<Omit<ReadFile, 'name'>> {
  const wantsEnvelopes = listeners.wantsEnvelopes || files.length > 1;
  const read: ReadFile[] = [];
  let channels = 0;
  for (const [index, file] of files.entries()) {
    const onProgress =
      listeners.onProgress && ((fraction: number) => listeners.onProgress!((index + fraction) / files.length));
    read.push(
      await withFileSource(file, (source) =>
        readOne(source, file.options, { ...listeners, wantsEnvelopes, onProgress }, channels),
      ),
    );
    channels += read[index]!.summary.channels.length;
  }
  const summary: FileSummary = read.length > 1 ? joinFiles(read) : read[0]!.summary;
  return { summary, envelopes: read.flatMap(({ envelopes }) => envelopes) };
}
