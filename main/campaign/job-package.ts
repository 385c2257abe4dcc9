import { appendFileSync, createReadStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sum } from 'd3-array';
import { Zip, ZipDeflate } from 'fflate';
import { MOST_RUNS, type Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { channelFaults, formulaFaults } from '#app/job/check-channels.ts';
import { jobOfTest, type RunData } from '#app/job/job-of-test.ts';
import { fileNameOf, jobError, parseJob } from '#app/job/job.ts';
import type { Progress } from '#main/base/call.ts';
import { safeFileName } from '#main/files/safe-file-name.ts';
import { zipEntries, ZipFault } from '#main/files/zip.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { writeJobData } from './job-data.ts';

// A job package is a plain zip of job.json and one CSV file for each recording. A reading over range is written as Infinity.

/** Short of the 4 GiB at which a zip needs its 64-bit extension. */
const LARGEST_BYTES = 4e9;

const tooLarge = (name: string, remedy: string): UserError =>
  new UserError(`${name} holds over 4 GB of data, which is more than a job package can. ${remedy}`, 'limit');

async function addToZip(zip: Zip, name: string, path: string): Promise<void> {
  const entry = new ZipDeflate(name, { level: 1 });
  zip.add(entry);
  for await (const chunk of createReadStream(path)) entry.push(chunk as Buffer);
  entry.push(new Uint8Array(), true);
}

interface PackageToWrite {
  test: Test;
  recordingsFolder: string;
  path: string;
}

/** A job that would be refused on opening is not written. */
function checkItOpens(test: Test, recordingsFolder: string): void {
  const source = 'The job cannot be saved';
  parseJob(
    jobOfTest(test, (file) => ({ file, reading: {} })),
    source,
    test.spring?.id ?? test.id,
  );
  const faults = test.runs.flatMap((run) =>
    channelFaults(test, run, openRecording(join(recordingsFolder, run.recordingId))).map(
      (fault) => `run "${run.name}": ${fault}`,
    ),
  );
  faults.push(
    ...formulaFaults(test, (run) => openRecording(join(recordingsFolder, run.recordingId)).info).flatMap(
      (fault) => fault ?? [],
    ),
  );
  if (faults.length > 0) throw jobError(source, faults);
}

/** Returns what the reader of the data files should know. */
export async function writeJobPackage(
  { test, recordingsFolder, path }: PackageToWrite,
  progress: Progress,
): Promise<string[]> {
  checkItOpens(test, recordingsFolder);
  const scratch = mkdtempSync(join(dirname(path), 'data-'));
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    appendFileSync(path, chunk);
  });
  const data = new Map<string, RunData>();
  const warnings: string[] = [];
  const part = join(scratch, 'part');
  let bytes = 0;
  try {
    for (const [index, { name, recordingId }] of test.runs.entries()) {
      if (data.has(recordingId)) continue;
      const [folder, file] = [join(recordingsFolder, recordingId), safeFileName(`${index + 1} ${name}.csv`)];
      const onRows = (fraction: number): void => progress((index + fraction) / test.runs.length);
      const { warnings: notes, ...written } = await writeJobData(folder, part, onRows);
      warnings.push(...notes.map((note) => `${name}: ${note}`));
      if ((bytes += statSync(part).size) > LARGEST_BYTES) throw tooLarge(test.title, 'Use a backup of the workspace.');
      await addToZip(zip, file, part);
      data.set(recordingId, { file, ...written });
    }
    writeFileSync(
      part,
      `${JSON.stringify(
        jobOfTest(test, (id) => data.get(id)!),
        null,
        2,
      )}\n`,
    );
    await addToZip(zip, 'job.json', part);
    zip.end();
    return warnings;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Unpacks a zip into one folder, whatever folders it names, and lists the files. */
export async function unpackJobPackage(
  { path, name, folder }: { path: string; name: string; folder: string },
  progress: Progress,
): Promise<{ name: string; path: string }[]> {
  const archive = await open(path);
  try {
    const entries = await zipEntries(archive.fd);
    if (entries.length > MOST_RUNS + 1)
      throw new UserError(`${name} holds more than ${MOST_RUNS} data files.`, 'limit');
    if (sum(entries, ({ size }) => size) > LARGEST_BYTES) throw tooLarge(name, 'Unpack it, and choose its files.');
    const files: { name: string; path: string }[] = [];
    for (const entry of entries) {
      const fileName = fileNameOf(entry.name);
      const file = { name: fileName, path: join(mkdtempSync(join(folder, 'entry-')), safeFileName(fileName)) };
      await writeFile(file.path, entry.pieces());
      progress(files.push(file) / entries.length);
    }
    return files;
  } catch (error) {
    if (!(error instanceof ZipFault)) throw error;
    throw new UserError(`${name} cannot be unpacked: ${error.message}. Get a new copy of it.`, 'damaged');
  } finally {
    await archive.close();
  }
}
