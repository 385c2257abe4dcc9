import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import nodePath from 'node:path';
import { promisify } from 'node:util';

const NETWORK_SYSTEMS = /^(nfs\d?|cifs|smb\w*|afpfs|afs|webdav|davfs|ceph|fuse\.(sshfs|rclone|gvfsd-fuse|glusterfs))$/;
const SYNCHRONISED_NAMES =
  /^(OneDrive( ?- ?.+)?|Dropbox( \(.+\))?|Google ?Drive(-.+)?|My Drive|Shared drives|내 드라이브|マイドライブ|Meine Ablage|iCloud ?Drive|Mobile Documents|CloudStorage|Nextcloud|ownCloud|Box Sync|SynologyDrive|(NAVER )?MYBOX)$/i;
/** What these programs put into the top folder that they synchronise, whatever its name. */
const SYNCHRONISED_MARKS = ['.dropbox.cache', '.stfolder', '.nextcloudsync.log', '.tmp.driveupload'];
const ONEDRIVE_VARIABLES = ['OneDrive', 'OneDriveCommercial', 'OneDriveConsumer'];

export interface Machine {
  paths: typeof nodePath;
  env: NodeJS.ProcessEnv;
  mounts: { folder: string; system: string }[];
  exists(path: string): boolean;
}

/** Reads Linux's `/proc/mounts`, or what macOS's `mount` prints. */
export function parseMounts(text: string): Machine['mounts'] {
  return text.split('\n').flatMap((line) => {
    const [, folder, system] = /^.+? on (\/.*) \((\w+)/.exec(line) ?? /^\S+ (\S+) (\S+)/.exec(line) ?? [];
    const unescaped = folder?.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
    return unescaped && system ? [{ folder: unescaped, system }] : [];
  });
}

async function thisMachine(): Promise<Machine> {
  const listMounts: Record<string, () => Promise<string>> = {
    linux: () => readFile('/proc/mounts', 'utf8'),
    darwin: async () => (await promisify(execFile)('/sbin/mount')).stdout,
  };
  const text = await listMounts[process.platform]?.().catch(() => undefined);
  return { paths: nodePath, env: process.env, mounts: parseMounts(text ?? ''), exists: existsSync };
}

/** `folder` has its links followed, which on Windows turns a mapped drive into its share. */
export function kindOfPlace(
  folder: string,
  { paths, env, mounts, exists }: Machine,
): 'network' | 'synchronised' | undefined {
  const above = [folder];
  while (paths.dirname(above.at(-1)!) !== above.at(-1)) above.push(paths.dirname(above.at(-1)!));
  const mount = above.map((place) => mounts.findLast((each) => each.folder === place)).find(Boolean);
  if (/^\\\\(?![?.]\\(?!UNC\\))/.test(folder) || NETWORK_SYSTEMS.test(mount?.system ?? '')) return 'network';
  const isSynchronised = (place: string): boolean =>
    SYNCHRONISED_NAMES.test(paths.basename(place).normalize()) ||
    ONEDRIVE_VARIABLES.some((name) => env[name] && paths.relative(env[name], place) === '') ||
    SYNCHRONISED_MARKS.some((mark) => exists(paths.join(place, mark)));
  return above.some(isSynchronised) ? 'synchronised' : undefined;
}

const warnings = {
  network: 'This workspace is on a network share. A lost connection, or a second computer, can damage it.',
  synchronised: 'This workspace is in a synchronised folder, such as OneDrive. Synchronising can damage it.',
};

/** Says so when a folder is in a place where a database is not safe. */
export async function placeWarning(folder: string): Promise<string | undefined> {
  const machine = await thisMachine();
  const kind = kindOfPlace(await realpath(folder).catch(() => folder), machine) ?? kindOfPlace(folder, machine);
  return kind && `${warnings[kind]} Move the workspace to a local disk.`;
}
