import type { FileRef } from './files.ts';
import type { Outcome, Reply, Request } from './messages.ts';

export interface PickOptions {
  /** Without the dot. Leave out to offer every file. */
  extensions?: string[];
  multiple?: boolean;
}

/** All that the Electron preload exposes to the page, as `window.springlab`. */
export interface DesktopBridge<DroppedFile> {
  send(request: Request): void;
  onReply(listener: (reply: Reply) => void): void;
  pickFiles(options: PickOptions): Promise<Outcome<FileRef[]>>;
  /** Undefined when the user dismissed the dialog. */
  pickFolder(start: string): Promise<Outcome<string | undefined>>;
  adoptFile(file: DroppedFile): Promise<Outcome<FileRef>>;
  /** False when the user dismissed the dialog. */
  saveFile(file: FileRef): Promise<Outcome<boolean>>;
}
