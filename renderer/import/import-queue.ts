import { computed, onScopeDispose, shallowReactive, shallowRef, type ComputedRef, type ShallowRef } from 'vue';
import type { RunningCall } from '#app/api/client.ts';
import type { FileRef } from '#app/api/files.ts';
import type { OpenedFile } from '#app/api/import.ts';
import { messageOf } from '#app/errors/user-error.ts';
import type { Mapping } from '#app/import/mapping.ts';
import type { FileReading } from '#app/import/preview.ts';
import { useTasks } from '#renderer/composables/tasks.ts';
import { client } from '#renderer/host/api.ts';

/** A file that waits to be imported. */
export interface QueuedFile {
  file: FileRef;
  runName: string;
  distance?: number;
  opened?: OpenedFile;
  reading?: FileReading;
  /** The read that is under way. `reading` is out of date until it ends. */
  running?: RunningCall<unknown>;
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

/** Runs one read of a file, in place of any earlier one. A failure or a cancel becomes the file's state. */
function read<Result>(
  entry: QueuedFile,
  start: (progress: (fraction: number) => void) => RunningCall<Result>,
  take: (result: Result) => void,
): void {
  void useTasks().track(`Reading ${entry.file.name}`, async (progress, signal) => {
    const [earlier, running] = [entry.running, start(progress)];
    entry.running = running;
    earlier?.cancel();
    signal.addEventListener('abort', running.cancel);
    const settle = (apply: () => void): void => {
      if (entry.running !== running) return;
      entry.running = undefined;
      apply();
    };
    await running.result.then(
      (result) => settle(() => take(result)),
      (error: unknown) => settle(() => (entry.reading = { state: 'stopped', message: messageOf(error), lines: [] })),
    );
  });
}

export function useImportQueue(): ImportQueue {
  const files = shallowReactive<QueuedFile[]>([]);
  const mappings = shallowReactive(new Map<string, Mapping>());
  const selected = shallowRef<QueuedFile>();
  const haveSameOptions = (a: Mapping, b: Mapping): boolean => JSON.stringify(a.options) === JSON.stringify(b.options);

  function preview(entry: QueuedFile, { options }: Mapping): void {
    const start = (progress: (fraction: number) => void): RunningCall<FileReading> =>
      client.start('import.preview', { file: entry.file, options }, progress);
    read(entry, start, (reading) => (entry.reading = reading));
  }

  function takeOpened(entry: QueuedFile, opened: OpenedFile): void {
    const mapping = mappings.get(opened.mapping.id) ?? opened.mapping;
    mappings.set(mapping.id, mapping);
    entry.opened = opened;
    if (haveSameOptions(mapping, opened.mapping)) entry.reading = opened.reading;
    else preview(entry, mapping);
  }

  function add(added: readonly FileRef[]): void {
    const entries = added.map((file) =>
      shallowReactive<QueuedFile>({ file, runName: file.name.replace(/(?<=.)\.\w+$/, '') }),
    );
    files.push(...entries);
    selected.value = entries[0] ?? selected.value;
    for (const entry of entries) {
      read(
        entry,
        (progress) => client.start('import.open', { file: entry.file }, progress),
        (opened) => takeOpened(entry, opened),
      );
    }
  }

  function remove(entry: QueuedFile): void {
    entry.running?.cancel();
    const index = files.indexOf(entry);
    files.splice(index, 1);
    if (selected.value === entry) selected.value = files[index] ?? files.at(-1);
  }

  function setMapping(mapping: Mapping): void {
    const before = mappings.get(mapping.id)!;
    mappings.set(mapping.id, mapping);
    if (haveSameOptions(before, mapping)) return;
    for (const entry of files) if (entry.opened?.mapping.id === mapping.id) preview(entry, mapping);
  }

  onScopeDispose(() => files.forEach(({ running }) => running?.cancel()));
  return {
    files,
    selected,
    isReading: computed(() => files.some(({ running }) => running)),
    mappingOf: ({ opened }) => opened && mappings.get(opened.mapping.id),
    add,
    remove,
    setMapping,
  };
}
