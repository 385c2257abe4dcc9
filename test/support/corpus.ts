import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.env.SPRINGLAB_CORPUS ?? resolve(import.meta.dirname, '../../../shared/corpus'));

export const corpusMissing = !existsSync(folder);
export const corpusMissingReason = 'The folder of real instrument files is absent: set SPRINGLAB_CORPUS.';

/** The path of a real instrument file. Skips the calling test (Vitest's context, or Playwright's `test`), saying why, when the corpus is absent. */
export function corpusFile(context, name) {
  context.skip(corpusMissing, corpusMissingReason);
  return resolve(folder, name);
}

/** A folder beside the corpus, with cases that are too large to keep in the project. */
export const besideCorpus = (name) => resolve(folder, '..', name);
