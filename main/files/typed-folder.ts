import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';

/** A folder as it was typed or pasted into a window. Windows' "Copy as path" puts quotes around it. */
export function typedFolder(text: string): string {
  const path = text
    .replace(/^"(.*)"$/, '$1')
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replace(/^[a-z]:$/i, '$&\\');
  if (isAbsolute(path)) return resolve(path);
  throw new UserError(`Give the whole path of the folder, such as ${join(homedir(), 'SpringLab')}`);
}
