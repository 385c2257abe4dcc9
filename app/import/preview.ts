import type { Envelope } from './envelope.ts';
import type { FileSummary } from './file-summary.ts';
import type { Question } from './question.ts';

/** A file as some options read it: its contents, or what stands in the way. */
export type FileReading =
  | { state: 'read'; summary: FileSummary; envelopes: Envelope[] }
  | {
      state: 'stopped';
      message: string;
      question?: Question;
      /** The top of a text file, as it stands. */
      lines: string[];
    };
