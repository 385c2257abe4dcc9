import { createHash } from 'node:crypto';
import { UserError } from '#app/errors/user-error.ts';
import { EnvelopeBuilder } from '#app/import/envelope.ts';
import type { FileReading } from '#app/import/preview.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Progress } from '#main/base/call.ts';
import { firstLines, openText } from '#main/import/text/text-file.ts';
import { textFormat } from '#main/import/text/text-format.ts';
import type { ByteSource } from './format.ts';
import { formatOf } from './formats.ts';
import { readSource } from './read-data-file.ts';

const SHOWN = { lines: 60, characters: 400 };

async function topLines(source: ByteSource, options: ReadOptions): Promise<string[]> {
  try {
    if (formatOf(source) !== textFormat) return [];
    const lines = firstLines(await openText(source, options.encoding), SHOWN.lines);
    return lines.map(({ text }) => text.slice(0, SHOWN.characters));
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** Reads all of a file, so that whatever the import would ask or warn about comes up before it. */
export async function previewSource(
  source: ByteSource,
  options: ReadOptions,
  onProgress?: Progress,
): Promise<FileReading> {
  const builders: EnvelopeBuilder[] = [];
  try {
    const summary = await readSource(source, options, {
      onChannel(_, index) {
        const builder = (builders[index] = new EnvelopeBuilder());
        return (values) => builder.push(values);
      },
      onProgress,
    });
    return { state: 'read', summary, envelopes: builders.map(({ envelope }) => envelope) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const question = error instanceof OpenQuestion ? error.question : undefined;
    return { state: 'stopped', message: error.message, question, lines: await topLines(source, options) };
  }
}

/** Stands for a file's layout, judged before any option is given: its channels, or else its question and its words. */
export function layoutIdOf(reading: FileReading): string {
  const traits =
    reading.state === 'read'
      ? [
          reading.summary.format,
          reading.summary.channels.map(({ name, unit, sampleRate }) => [name, unit, !sampleRate]),
        ]
      : [
          reading.question?.option ?? reading.message,
          reading.question?.choices.map(({ value }) => value),
          [...new Set(reading.lines.flatMap((line) => line.match(/\p{L}{2,}/gu) ?? []))],
        ];
  return createHash('sha256').update(JSON.stringify(traits)).digest('hex');
}
