import { existsSync } from 'node:fs';
import { access, readdir } from 'node:fs/promises';
import { homedir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import type { FolderListing } from '#app/api/application.ts';
import { errorCodeOf } from '#main/base/disk.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { isWorkspace } from '#main/workspace/is-workspace.ts';

const MOST_LISTED = 500;
/** What a system leaves in a folder that the user takes to be empty. */
const UNSEEN = /^(\.|\$|desktop\.ini$|Thumbs\.db$|System Volume Information$|lost\+found$)/i;

const isThere = (path: string): Promise<boolean> =>
  access(path).then(
    () => true,
    () => false,
  );

async function disks(): Promise<string[]> {
  if (process.platform === 'win32') return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);
  const parents = ['/Volumes', '/mnt', ...['/media', '/run/media'].map((each) => join(each, userInfo().username))];
  const inside = async (parent: string): Promise<string[]> =>
    (await readdir(parent).catch(() => [])).map((name) => join(parent, name));
  return (await Promise.all(parents.map(inside))).flat();
}

async function places(): Promise<string[]> {
  const candidates = [homedir(), ...(await disks().catch(() => []))];
  const found = await Promise.all(candidates.map(isThere));
  return candidates.filter((_, index) => found[index]);
}

export async function kindOfFolder(path: string): Promise<FolderListing['kind']> {
  if (isWorkspace(path)) return 'workspace';
  try {
    return (await readdir(path)).every((name) => UNSEEN.test(name)) ? 'empty' : 'other';
  } catch (error) {
    // A mistyped disk or share must not pass for a place where a folder can be made.
    if (errorCodeOf(error) === 'ENOENT' && existsSync(dirname(path))) return 'new';
    throw error;
  }
}

/** For choosing a folder in a window. It gives the names of folders, and never of files. */
export async function listFolder(path: string): Promise<FolderListing> {
  const kind = await kindOfFolder(path);
  const entries = kind === 'new' || kind === 'workspace' ? [] : await readdir(path, { withFileTypes: true });
  const folders = entries
    .filter((entry) => entry.isDirectory() && !UNSEEN.test(entry.name))
    .map(({ name }) => name)
    .sort(new Intl.Collator(undefined, { numeric: true }).compare)
    .slice(0, MOST_LISTED)
    .map(async (name) => ({
      name,
      path: join(path, name),
      isWorkspace: await isThere(join(path, name, DATABASE_FILE)),
    }));
  const parent = dirname(path) === path ? undefined : dirname(path);
  return { path, kind, parent, folders: await Promise.all(folders), places: await places() };
}
