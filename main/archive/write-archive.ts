import {
  closeSync,
  createReadStream,
  createWriteStream,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import tar from 'tar-stream';
import type { Progress } from '#main/base/call.ts';
import { installation } from '#main/base/installation.ts';
import { DATABASE_FILE, KEPT_FOLDER, RECORDINGS_FOLDER } from '#main/workspace/layout.ts';
import { migrations } from '#main/workspace/migrate.ts';
import { isRecordingFile, isWorkspaceFile, LABEL_FILE, type Label } from './archive-layout.ts';

const BLOCK_BYTES = 2 ** 20;

interface ArchiveContents {
  kind: Label['kind'];
  /** A database that nothing has open. */
  databasePath: string;
  recordingFolders: readonly string[];
  /** The paths of photographs and issued reports. */
  keptFiles: readonly string[];
}

/**
 * A running recording grows while it is copied. Taking the checksums before the samples that they cover leaves
 * a copy that is as sound as the recording would be after a crash.
 */
function recordingFiles(folder: string): { name: string; path: string }[] {
  const rank = (file: string): number => ['json', 'chunks', 'peaks', 'samples'].findIndex((end) => file.endsWith(end));
  return readdirSync(folder)
    .filter(isRecordingFile)
    .sort((a, b) => rank(a) - rank(b))
    .map((file) => ({ name: `${RECORDINGS_FOLDER}/${basename(folder)}/${file}`, path: join(folder, file) }));
}

/** Takes the file at the size that it has now. The entries of tar-stream end by callback, not as `pipeline` expects. */
function addFile(pack: tar.Pack, name: string, path: string, onBytes: (count: number) => void): Promise<void> {
  // Opened first, since a running recording may replace its manifest between a look and a reading.
  const fd = openSync(path, 'r');
  const { size, mtime } = fstatSync(fd);
  if (size <= BLOCK_BYTES) {
    const bytes = Buffer.allocUnsafe(size);
    const count = readSync(fd, bytes, 0, size, 0);
    closeSync(fd);
    onBytes(count);
    return new Promise((resolve, reject) => {
      pack.entry({ name, mtime }, bytes.subarray(0, count), (error) => (error ? reject(error) : resolve()));
    });
  }
  // A plain tar header cannot state a size over 8 GB, which one channel of an endurance test can reach.
  const header = { name, size, mtime, pax: { size: String(size) } };
  return new Promise((resolve, reject) => {
    const entry = pack.entry(header, (error) => (error ? reject(error) : resolve()));
    createReadStream(path, { fd, end: size - 1, highWaterMark: BLOCK_BYTES })
      .on('error', reject)
      .on('data', (block) => onBytes(block.length))
      .pipe(entry);
  });
}

async function addFiles(pack: tar.Pack, contents: ArchiveContents, progress: Progress): Promise<void> {
  const files = [
    { name: DATABASE_FILE, path: contents.databasePath },
    ...contents.keptFiles.map((path) => ({ name: `${KEPT_FOLDER}/${basename(path)}`, path })),
    ...contents.recordingFolders.flatMap(recordingFiles),
  ].filter(({ name }) => isWorkspaceFile(name));
  const total = files.reduce((sum, { path }) => sum + statSync(path).size, 0);
  let done = 0;
  for (const { name, path } of files) {
    await addFile(pack, name, path, (bytes) => progress(Math.min(1, (done += bytes) / total)));
  }
}

/** Each piece that zlib is given costs a turn on another thread, and a lab has a hundred thousand small files. */
async function* inBlocks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [held, size]: [Buffer[], number] = [[], 0];
  for await (const piece of pieces) {
    held.push(piece);
    if ((size += piece.length) < BLOCK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  yield Buffer.concat(held);
}

/** Streams an archive to `path`, whatever its size. */
export async function writeArchive(path: string, contents: ArchiveContents, progress: Progress): Promise<void> {
  const label: Label = {
    kind: contents.kind,
    formatVersion: migrations.length,
    programVersion: installation.version,
    createdAt: new Date().toISOString(),
  };
  const pack = tar.pack();
  const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: BLOCK_BYTES });
  pack.entry({ name: LABEL_FILE }, JSON.stringify(label));
  addFiles(pack, contents, progress).then(
    () => pack.finalize(),
    (error: Error) => gzip.destroy(error),
  );
  await pipeline(pack, inBlocks, gzip, createWriteStream(path));
}
