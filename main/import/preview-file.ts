import { hash } from 'node:crypto';
import { UserError } from '#app/errors/user-error.ts';
import type { FileReading } from '#app/import/preview.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Progress } from '#main/base/call.ts';
import { firstLines, openText } from '#main/import/text/text-file.ts';
import { textFormat } from '#main/import/text/text-format.ts';
import { unpacked } from './archives.ts';
import { withFileSource } from './byte-source.ts';
import type { ByteSource } from './format.ts';
import { formatOf } from './formats.ts';
import { readRunFiles, type DataFile } from './read-run-files.ts';

const SHOWN = { lines: 60, characters: 400 };

async function topLines(file: ByteSource, options: ReadOptions = {}): Promise<string[]> {
  const source = await unpacked(file);
  if ((await formatOf(source)) !== textFormat) return [];
  const lines = firstLines(await openText(source, options.encoding), SHOWN.lines);
  return lines.map(({ text }) => text.slice(0, SHOWN.characters));
}

/** Reads all of a run's files, so that whatever the import would ask or warn about comes up before it. */
export async function previewFiles(files: readonly DataFile[], onProgress?: Progress): Promise<FileReading> {
  try {
    const { summary, envelopes } = await readRunFiles(files, { wantsEnvelopes: true, onProgress });
    return { state: 'read', summary, envelopes: [...envelopes] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const question = error instanceof OpenQuestion ? error.question : undefined;
    const [{ path, options }, ...others] = files as [DataFile, ...DataFile[]];
    const shown = others.length > 0 ? Promise.resolve([]) : withFileSource(path, (source) => topLines(source, options));
    const lines = await shown.catch((fault: unknown) => (fault instanceof UserError ? [] : Promise.reject(fault)));
    return { state: 'stopped', message: error.message, question, lines };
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
  return hash('sha256', JSON.stringify(traits));
}
