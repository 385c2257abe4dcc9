import { UserError } from '#app/errors/user-error.ts';

/** What a cell says of a tick. An empty one says no. */
export function readYesNo(text: string): boolean {
  const word = text.normalize('NFKC').trim();
  if (/^(1|y|yes|true|x|✓)$/i.test(word)) return true;
  if (/^(0|n|no|false|)$/i.test(word)) return false;
  throw new UserError(`"${text}" is neither yes nor no`);
}
