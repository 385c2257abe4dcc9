import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { PickOptions } from '#app/api/desktop-bridge.ts';
import type { FileRef } from '#app/api/files.ts';
import { call, host } from '#renderer/host/api.ts';
import { takeTyped } from './action.ts';
import { showDone } from './notices.ts';
import { useTasks } from './tasks.ts';

/** Hands files to the host, one after another. */
export async function adoptFiles(files: readonly (File | FileRef)[]): Promise<FileRef[]> {
  const adopted: FileRef[] = [];
  for (const file of files) {
    if (!(file instanceof File)) adopted.push(file);
    else adopted.push(await useTasks().track(`Reading ${file.name}`, (...call) => host.adoptFile(file, ...call)));
  }
  return adopted;
}

/** Empty when the user dismisses the dialog. */
export async function pickFiles(options: PickOptions = {}): Promise<FileRef[]> {
  return adoptFiles(await host.pickFiles(options));
}

export async function saveFile(file: FileRef): Promise<void> {
  if (await host.saveFile(file)) showDone(`${host.isBrowser ? 'Downloaded' : 'Saved'} ${file.name}`);
}

export async function saveContent(name: string, content: string | Blob): Promise<void> {
  const data = typeof content === 'string' ? content : new Uint8Array(await content.arrayBuffer());
  await saveFile(await call('files.create', { name, content: data }));
}

export interface ImportRequest {
  /** Empty when the user has still to choose or paste something. */
  files: FileRef[];
  testId?: string;
}

/** What the import dialog has been asked to do. It is open while there is a request. */
export const useImportRequest = defineStore('import-request', () => {
  const request = shallowRef<ImportRequest>();
  return { request };
});

export async function startImport({ files = [], testId }: Partial<ImportRequest> = {}): Promise<void> {
  if (await takeTyped()) useImportRequest().request = { files, testId };
}
