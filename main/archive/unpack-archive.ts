import { createReadStream, createWriteStream, existsSync, mkdirSync, statfsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import tar from 'tar-stream';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { refuseNewerFormat } from '#main/workspace/migrate.ts';
import { isWorkspaceFile, LABEL_FILE, labelSchema, type Label } from './archive-layout.ts';

const LARGEST_LABEL_BYTES = 10_000;
const BLOCK_BYTES = 2 ** 20;
const ENOUGH = new Error('The rest of the archive is not wanted.');

export interface ArchiveFile {
  path: string;
  /** As the user knows it. */
  name: string;
}

const notAnArchive = (name: string): UserError =>
  new UserError(`${name} is not a SpringLab backup or test. Choose a file that SpringLab saved as one.`);

const damaged = (name: string): UserError =>
  new UserError(`${name} is damaged or cut short, and nothing was taken from it. Copy it again.`, 'damaged');

async function readLabel(header: tar.Headers, content: Readable, name: string, kind: Label['kind']): Promise<Label> {
  if (header.name !== LABEL_FILE || header.size! > LARGEST_LABEL_BYTES) throw notAnArchive(name);
  const label = labelSchema.safeParse(await json(content)).data;
  if (!label) throw notAnArchive(name);
  refuseNewerFormat(label.formatVersion, name);
  if (label.kind === kind) return label;
  const actual = kind === 'test' ? 'a backup of a whole workspace: restore it' : 'one test: bring it in as a test';
  throw new UserError(`${name} is ${actual} instead.`);
}

async function unpackFile(header: tar.Headers, content: Readable, name: string, folder: string): Promise<void> {
  const path = join(folder, header.name);
  if (header.type !== 'file' || !isWorkspaceFile(header.name) || existsSync(path)) {
    throw new UserError(
      `${name} holds "${header.name}", which has no place in a workspace. Nothing was taken from it.`,
    );
  }
  const { bavail, bsize } = statfsSync(folder);
  if (header.size! > bavail * bsize) {
    throw new UserError(`The workspace's disk has no room for what ${name} holds. Free some space first.`, 'storage');
  }
  mkdirSync(dirname(path), { recursive: true });
  await pipeline(content, createWriteStream(path, { flags: 'wx', flush: true }));
}

/** Unpacks an archive of the expected kind into an empty folder. Gzip's checksum, at its end, covers every byte. */
export async function unpackArchive(
  { path, name }: ArchiveFile,
  { kind, databaseOnly }: { kind: Label['kind']; databaseOnly?: boolean },
  folder: string,
  progress: Progress,
): Promise<void> {
  const { size } = statSync(path);
  const source = createReadStream(path, { highWaterMark: BLOCK_BYTES });
  const extract = tar.extract();
  let label: Label | undefined;
  extract.on('entry', (header, content, next) => {
    const work = label
      ? unpackFile(header, content, name, folder)
      : readLabel(header, content, name, kind).then((read) => void (label = read));
    work.then(
      () => (databaseOnly && header.name === DATABASE_FILE ? extract.destroy(ENOUGH) : next()),
      (error: Error) => extract.destroy(error),
    );
  });
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES }).on('data', () => progress(source.bytesRead / size));
  await pipeline(source, gunzip, extract).catch((error: NodeJS.ErrnoException) => {
    if (error === ENOUGH) return;
    if (error instanceof UserError || error.syscall) throw error;
    const isNotGzip = /header check|compression method/.test(error.message);
    throw label || (error.code?.startsWith('Z_') && !isNotGzip) ? damaged(name) : notAnArchive(name);
  });
  if (!existsSync(join(folder, DATABASE_FILE))) throw label ? damaged(name) : notAnArchive(name);
}
