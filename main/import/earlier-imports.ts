import { deserialize, serialize } from 'node:v8';
import type { OpenedFile } from '#app/api/import.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { type Owners, ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import { testsOf } from '#main/workspace/test-store.ts';

const KEY = 'the checksums of imported files';
/** Fewer manifests are read again sooner than the list is written. */
const WORTH_KEEPING = 100;

/** Finds the runs that came from a file. A recording's file never changes, so each manifest is read once. */
export class EarlierImports {
  private readonly context: ServiceContext;
  /** By recording. */
  private files: Map<string, string | undefined> | undefined;
  private seen: Owners | undefined;
  private unkept = 0;

  constructor(context: ServiceContext) {
    this.context = context;
  }

  runsFrom(sha256: string): OpenedFile['importedAs'] {
    const { workspace } = this.context;
    const owners = ownersOfRecordings(workspace);
    const ids: string[] = [];
    this.filesOf(owners).forEach((file, id) => file === sha256 && ids.push(id));
    const tests = ids
      .flatMap((id) => owners.get(id) ?? [])
      .filter(({ table, isDeleted }) => table === 'tests' && !isDeleted);
    return [...new Set(tests.map(({ id }) => id))].flatMap((id) => {
      const { title = '', runs = [] } = testsOf(workspace).entry(id)?.document ?? {};
      return runs
        .filter(({ recordingId }) => ids.includes(recordingId))
        .map(({ name }) => ({ test: title, run: name }));
    });
  }

  private filesOf(owners: Owners): Map<string, string | undefined> {
    const { workspace, stepCache } = this.context;
    const kept = this.files ? undefined : stepCache.store?.get(KEY);
    const files = (this.files ??= kept ? (deserialize(kept) as Map<string, string | undefined>) : new Map());
    for (const id of owners === this.seen ? [] : owners.keys()) {
      const manifest = files.has(id) ? undefined : attempt(() => readManifest(workspace.recordingFolder(id))).value;
      if (!manifest) continue;
      files.set(id, manifest.source.sha256);
      this.unkept++;
    }
    this.seen = owners;
    if (this.unkept < WORTH_KEEPING) return files;
    this.unkept = 0;
    stepCache.store?.put(KEY, serialize(files));
    return files;
  }
}
