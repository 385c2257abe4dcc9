import { computed, onScopeDispose, shallowReactive, shallowRef, type ComputedRef, type ShallowRef } from 'vue';
import type { FileRef } from '#app/api/files.ts';
import type { OpenedFile } from '#app/api/import.ts';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import type { Mapping } from '#app/import/mapping.ts';
import type { FileReading } from '#app/import/preview.ts';
import { runTask } from '#renderer/composables/tasks.ts';

/** A file that waits to be imported. */
export interface QueuedFile {
  file: FileRef;
  runName: string;
  distance?: number;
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

const haveSameOptions = (a: Mapping, b: Mapping): boolean => JSON.stringify(a.options) === JSON.stringify(b.options);

export function useImportQueue(): ImportQueue {
  const files = shallowReactive<QueuedFile[]>([]);
  const mappings = shallowReactive(new Map<string, Mapping>());
  const selected = shallowRef<QueuedFile>();
  const mappingOf = ({ opened }: QueuedFile): Mapping | undefined => opened && mappings.get(opened.mapping.id);
  let isWorking = false;

  /** Gives what was read, and the mapping that it was read with. */
  async function read(entry: QueuedFile): Promise<{ reading: FileReading; mapping: Mapping }> {
    const { file } = entry;
    const [label, mapping] = [`Reading ${file.name}`, mappingOf(entry)];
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
      shallowReactive<QueuedFile>({ file, runName: file.name.replace(/(?<=.)\.\w+$/, ''), isStale: true }),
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

  function setMapping(mapping: Mapping): void {
    const before = mappings.get(mapping.id)!;
    mappings.set(mapping.id, mapping);
    if (haveSameOptions(before, mapping)) return;
    for (const entry of files) entry.isStale ||= entry.opened?.mapping.id === mapping.id;
    void readStaleFiles();
  }

  onScopeDispose(() => files.forEach((entry) => (entry.isStale = false)));
  const isReading = computed(() => files.some(({ isStale }) => isStale));
  return { files, selected, isReading, mappingOf, add, remove, setMapping };
}
