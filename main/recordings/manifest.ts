import { readFileSync, writeFileSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { CountState } from '#app/acquisition/endurance/endurance-watch.ts';
import { UserError } from '#app/errors/user-error.ts';
import { markSchema } from '#app/recordings/recorded.ts';
import { stopReasons } from '#app/recordings/recording.ts';
import { figuresOf } from '#app/recordings/summary.ts';
import { checkedJson, parseCheckedJson } from '#main/files/checked-json.ts';
import { summariseSeries } from './chunk-records.ts';
import { errorCodeOf, isHeldElsewhere, renameDurably } from '#main/base/disk.ts';
import { damageLog } from './found-damage.ts';
import { CHUNK_LENGTH, seriesFiles } from './layout.ts';
import { recordingFolders } from './recording-folders.ts';
import { hasLiveWriter } from './writer-claim.ts';

export const LAYOUT_VERSION = 1;
const FILE_NAME = 'recording.json';

const count = z.int().nonnegative();
const figure = z.number().nullable();
const totalsSchema = z.object({
  length: count,
  missing: count,
  overRange: count.optional(),
  min: figure,
  max: figure,
  mean: figure,
});

const channelSchema = z.object({
  name: z.string(),
  unit: z.string(),
  sampleRate: z.number().positive().nullable(),
  start: z.number().optional(),
  series: count,
  /** The series that holds this channel's times. */
  clock: count.optional(),
  /** Absent until the recording is finished. */
  totals: totalsSchema.optional(),
});

/** JSON has no ∞, which is what a series with no valid sample has for its extremes. */
const settledSchema = z.object({
  count: count.multipleOf(CHUNK_LENGTH),
  missing: count,
  overRange: count,
  min: figure.transform((min) => min ?? Infinity),
  max: figure.transform((max) => max ?? -Infinity),
  sum: figure.transform((sum) => sum ?? NaN),
});

/** How the count of a rig's cycles stood at `time`, which is where a cycle ended. */
const countSchema = z.object({
  cycles: count,
  time: z.number(),
  state: z.custom<CountState>().optional(),
});

/** Strict, so that damage to the name of the checksum does not pass for a manifest that never had one. */
const manifestSchema = z.strictObject({
  version: z.literal(LAYOUT_VERSION),
  name: z.string(),
  createdAt: z.string(),
  finished: z.boolean(),
  source: z.object({
    kind: z.enum(['file', 'instrument', 'typed', 'generated']),
    name: z.string(),
    format: z.string().optional(),
    sha256: z.string().optional(),
  }),
  keeps: z.literal('peaks').optional(),
  /** When the first sample was taken, in milliseconds since 1970. A recording that is resumed goes on from it. */
  origin: z.number().optional(),
  count: countSchema.optional(),
  stoppedBy: z.enum(stopReasons).optional(),
  /** By series, while it is not finished, so that opening it takes no longer as it grows. */
  settled: z.array(settledSchema).optional(),
  channels: z.array(channelSchema),
  marks: z.array(markSchema.strip()),
  warnings: z.array(z.string()),
});

const newerSchema = z.object({ version: z.number().gt(LAYOUT_VERSION) });

export type Manifest = z.output<typeof manifestSchema>;
export type ManifestChannel = z.output<typeof channelSchema>;

/** What has reached the disk. A sample whose time has not is left out. */
export function totalsOf(
  folder: string,
  { series, clock }: ManifestChannel,
  settled: Manifest['settled'] = [],
): z.output<typeof totalsSchema> {
  const summary = summariseSeries(seriesFiles(folder, series), settled[series]);
  const times = clock === undefined ? Infinity : summariseSeries(seriesFiles(folder, clock), settled[clock]).count;
  const length = Math.min(summary.count, times);
  const { overRange } = summary;
  return {
    length,
    missing: Math.min(length, summary.missing),
    ...(overRange > 0 && { overRange }),
    ...figuresOf(summary),
  };
}

/** Replaces the manifest in one step, so that a crash leaves the old one or the new. */
export function writeManifest(folder: string, manifest: Manifest, isScratch = false): void {
  if (isScratch) return writeFileSync(join(folder, FILE_NAME), checkedJson(manifest));
  const draft = join(folder, `${FILE_NAME}.new`);
  writeFileSync(draft, checkedJson(manifest), { flush: true });
  renameDurably(draft, join(folder, FILE_NAME));
}

/** The same without holding up the thread, which may be reading a port. A power cut may bring the old one back. */
export async function renewManifest(folder: string, manifest: Manifest): Promise<void> {
  const draft = join(folder, `${FILE_NAME}.new`);
  await writeFile(draft, checkedJson(manifest), { flush: true });
  await rename(draft, join(folder, FILE_NAME));
}

interface Stored {
  manifest: Manifest;
  hasChecksum: boolean;
}

function textOf(folder: string): string {
  try {
    return readFileSync(join(folder, FILE_NAME), 'utf8');
  } catch (error) {
    if (errorCodeOf(error) !== 'ENOENT') throw error;
    throw new UserError(
      `Recording ${basename(folder)} is missing from the workspace. Import its file again, or restore a backup.`,
      'not-found',
    );
  }
}

function readStored(folder: string, text = textOf(folder)): Stored {
  const [path, stored] = [join(folder, FILE_NAME), parseCheckedJson(text)];
  if (newerSchema.safeParse(stored?.content).success) {
    throw new UserError(`${path} was written by a newer SpringLab. Open it with that version.`, 'conflict');
  }
  const manifest = manifestSchema.safeParse(stored?.content).data;
  if (manifest) return { manifest, hasChecksum: stored!.hasChecksum };
  damageLog(folder)(FILE_NAME);
  throw new UserError(`${path} is damaged. Restore it from a backup.`, 'damaged');
}

let latest: { text: string; manifest: Manifest } | undefined;

/** For those who change nothing in it. An analysis opens one recording again for each channel. */
export function sharedManifest(folder: string): Readonly<Manifest> {
  const text = textOf(folder);
  if (latest?.text !== text) latest = { text, manifest: readStored(folder, text).manifest };
  return latest.manifest;
}

/** One without a checksum is taken as it is: a workspace of an earlier format may be read-only. */
export function readManifest(folder: string): Manifest {
  return readStored(folder).manifest;
}

/** Gives a checksum to each manifest in a `recordings` folder that can be read and replaced, and has none. */
export function addManifestChecksums(parent: string): void {
  for (const folder of recordingFolders(parent).filter((each) => !hasLiveWriter(each))) {
    try {
      const { manifest, hasChecksum } = readStored(folder);
      if (!hasChecksum) writeManifest(folder, manifest);
    } catch (error) {
      if (!(error instanceof UserError) && !isHeldElsewhere(error)) throw error;
    }
  }
}
