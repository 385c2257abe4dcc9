import type { Hash } from 'node:crypto';
import { UserError } from '#app/errors/user-error.ts';
import { EnvelopeBuilder } from '#app/import/envelope.ts';
import type { FileSummary } from '#app/import/file-summary.ts';
import { joinFiles, type ReadFile } from '#app/import/join-files.ts';
import { importLimits } from '#app/import/limits.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Progress } from '#main/base/call.ts';
import { withFileSource } from './byte-source.ts';
import type { ByteSource } from './format.ts';
import { readSource, type ReadListeners } from './read-data-file.ts';

export interface DataFile {
  path: string;
  options?: ReadOptions;
}

export interface RunListeners extends ReadListeners {
  /** Is given the bytes of the files, one after another. */
  hash?: Hash;
  /** Whether envelopes are wanted of a single file too. */
  wantsEnvelopes?: boolean;
  /** Words a file's question for the caller. */
  ask?(question: OpenQuestion, fileName: string): Error;
}

const HASH_BLOCK_BYTES = 2 ** 20;
/** About the share of an import's time that goes to the checksum. */
const HASH_SHARE = 0.15;

export function addToHash(hash: Hash, source: ByteSource, onProgress?: Progress): Hash {
  const block = Buffer.allocUnsafeSlow(HASH_BLOCK_BYTES);
  for (let offset = 0; offset < source.size; offset += block.length) {
    hash.update(block.subarray(0, source.readInto(block, offset)));
    onProgress?.(offset / source.size);
  }
  return hash;
}

/** `before`: the channels of the earlier files. */
async function readOne(
  source: ByteSource,
  options: ReadOptions | undefined,
  listeners: RunListeners,
  before: number,
): Promise<ReadFile> {
  const { hash, wantsEnvelopes, onChannel, onProgress, ask } = listeners;
  const share = hash ? 1 - HASH_SHARE : 1;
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
    onProgress: onProgress && ((fraction) => onProgress(fraction * share)),
  }).catch((error: unknown) => Promise.reject(ask && error instanceof OpenQuestion ? ask(error, source.name) : error));
  if (hash) addToHash(hash, source, (fraction) => onProgress?.(share + fraction * HASH_SHARE));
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
  for (const [index, { path, options }] of files.entries()) {
    const onProgress =
      listeners.onProgress && ((fraction: number) => listeners.onProgress!((index + fraction) / files.length));
    read.push(
      await withFileSource(path, (source) =>
        readOne(source, options, { ...listeners, wantsEnvelopes, onProgress }, channels),
      ),
    );
    channels += read[index]!.summary.channels.length;
  }
  const summary: FileSummary = read.length > 1 ? joinFiles(read) : read[0]!.summary;
  return { summary, envelopes: read.flatMap(({ envelopes }) => envelopes) };
}
