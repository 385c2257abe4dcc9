import { computed, type ComputedRef, onScopeDispose, shallowReactive, shallowRef, type ShallowRef } from 'vue';
import type { FileRef } from '#app/api/files.ts';
import type { OpenedFile, RunSource } from '#app/api/import.ts';
import type { ZeroState } from '#app/campaign/run.ts';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import type { Mapping } from '#app/import/mapping.ts';
import type { FileReading } from '#app/import/preview.ts';
import { withoutExtension, listed } from '#app/text/words.ts';
import { runTask } from '#renderer/composables/tasks.ts';

/** A file that waits to be imported, or several that were joined into one run. */
export interface QueuedFile {
  file: FileRef;
  source: RunSource;
  /** The files that were joined. `file` is then the first of them, under all their names. */
  parts?: QueuedFile[];
  runName: string;
  distance?: number;
  zeroState?: ZeroState;
  isZeroedOnFirst?: boolean;
  opened?: OpenedFile;
  reading?: FileReading;
  /** Waits to be read, or is being read, so that `reading` is out of date. */
  isStale: boolean;
}

export interface ImportQueue {
  files: QueuedFile[];
  selected: ShallowRef<QueuedFile | undefined>;
  isReading: ComputedRef<boolean>;
  mappingOf(entry: QueuedFile): Mapping | undefined;
  add(files: readonly FileRef[]): void;
  remove(entry: QueuedFile): void;
  /** The single files that are read, which `join` makes one run. */
  joinable: ComputedRef<QueuedFile[]>;
  join(): void;
  separate(entry: QueuedFile): void;
  /** Applies to every file of the mapping's layout, and reads them again if its options have changed. */
  setMapping(mapping: Mapping): void;
}

/** Says so if the same bytes were imported before, or stand earlier in the list. */
export function duplicateWarning(entry: QueuedFile, files: readonly QueuedFile[]): string | undefined {
  const [run] = entry.opened?.importedAs ?? [];
  if (run) return `This file was imported before, as the run "${run.run}" of "${run.test}".`;
  const first = entry.opened && files.find(({ opened }) => opened?.sha256 === entry.opened?.sha256);
  return first && first !== entry
    ? `This file has the same contents as ${first.file.name}, above it in the list.`
    : undefined;
}

/** `Paved` for `Paved_101` and `Paved_102`: the words with which all the names begin, or else the first name. */
function sharedName([first = '', ...others]: readonly string[]): string {
  const stems = [...first.matchAll(/[\s_.-]+/g)].map(({ index }) => first.slice(0, index + 1));
  return stems.findLast((stem) => others.every((name) => name.startsWith(stem)))?.slice(0, -1) || first;
}

const haveSameOptions = (a: Mapping, b: Mapping): boolean => JSON.stringify(a.options) === JSON.stringify(b.options);

export function useImportQueue(): ImportQueue {
  const files = shallowReactive<QueuedFile[]>([]);
  const mappings = shallowReactive(new Map<string, Mapping>());
  const selected = shallowRef<QueuedFile>();
  const mappingOf = ({ opened }: QueuedFile): Mapping | undefined => opened && mappings.get(opened.mapping.id);
  let isWorking = false;

  /** Gives what was read, and the mapping that it was read with. */
  async function read(entry: QueuedFile): Promise<{ reading: FileReading; mapping: Mapping }> {
    const file = entry.source;
    const [label, mapping] = [`Reading ${entry.file.name}`, mappingOf(entry)];
    if (mapping)
      return { mapping, reading: await runTask(label, 'import.preview', { file, options: mapping.options }) };
    const opened = await runTask(label, 'import.open', { file });
    if (!mappings.has(opened.mapping.id)) mappings.set(opened.mapping.id, opened.mapping);
    entry.opened = opened;
    return opened;
  }

  /** A failure or a cancel becomes the file's state. If the options changed meanwhile, the file stays stale. */
  async function refresh(entry: QueuedFile): Promise<void> {
    try {
      const { reading, mapping } = await read(entry);
      if (haveSameOptions(mapping, mappingOf(entry)!)) Object.assign(entry, { reading, isStale: false });
    } catch (error) {
      const message = isCancellation(error)
        ? 'Reading was cancelled. Add the file again to read it.'
        : messageOf(error);
      Object.assign(entry, { reading: { state: 'stopped', message, lines: [] }, isStale: false });
    }
  }

  /** One file at a time, the one on screen first. */
  async function readStaleFiles(): Promise<void> {
    if (isWorking) return;
    isWorking = true;
    const next = (): QueuedFile | undefined => [selected.value, ...files].find((entry) => entry?.isStale);
    for (let entry = next(); entry; entry = next()) await refresh(entry);
    isWorking = false;
  }

  function add(added: readonly FileRef[]): void {
    const entries = added.map((file) =>
      shallowReactive<QueuedFile>({
        file,
        source: file,
        runName: withoutExtension(file.name),
        isStale: true,
      }),
    );
    files.push(...entries);
    selected.value = entries[0] ?? selected.value;
    void readStaleFiles();
  }

  function remove(entry: QueuedFile): void {
    const index = files.indexOf(entry);
    files.splice(index, 1);
    if (selected.value === entry) selected.value = files[index] ?? files.at(-1);
  }

  const joinable = computed(() => files.filter(({ parts, reading }) => !parts && reading?.state === 'read'));

  function join(): void {
    const parts = joinable.value;
    const joined = shallowReactive<QueuedFile>({
      file: { ...parts[0]!.file, name: listed(parts.map(({ file }) => file.name)) },
      source: parts.map((part) => ({ file: part.file, options: mappingOf(part)!.options })),
      parts,
      zeroState: parts[0]!.zeroState,
      runName: sharedName(parts.map(({ runName }) => runName)),
      isStale: true,
    });
    files.splice(files.indexOf(parts[0]!), 1, joined);
    parts.slice(1).forEach(remove);
    selected.value = joined;
    void readStaleFiles();
  }

  function separate(entry: QueuedFile): void {
    // Their layout's options may have changed while they were joined.
    for (const part of entry.parts!) part.isStale = true;
    files.splice(files.indexOf(entry), 1, ...entry.parts!);
    selected.value = entry.parts![0];
    void readStaleFiles();
  }

  function setMapping(mapping: Mapping): void {
    const before = mappings.get(mapping.id)!;
    mappings.set(mapping.id, mapping);
    if (haveSameOptions(before, mapping)) return;
    for (const entry of files) entry.isStale ||= entry.opened?.mapping.id === mapping.id;
    void readStaleFiles();
  }

  onScopeDispose(() => files.forEach((entry) => (entry.isStale = false)));
  const isReading = computed(() => files.some(({ isStale }) => isStale));
  return { files, selected, isReading, mappingOf, add, remove, joinable, join, separate, setMapping };
}
