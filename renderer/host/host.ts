import type { PickOptions } from '#app/api/desktop-bridge.ts';
import type { FileRef } from '#app/api/files.ts';
import type { Reply, Request } from '#app/api/messages.ts';

/** All that differs between the desktop window and a browser: the transport and the file dialogs. */
export interface Host {
  /** A browser tab must itself ask before closing and keep the screen awake. */
  isBrowser: boolean;
  connect(receive: (reply: Reply) => void, lost: () => void): (request: Request) => void;
  /** Files still to be handed over, or files that the host already holds. Empty when the dialog is dismissed. */
  pickFiles(options: PickOptions): Promise<(File | FileRef)[]>;
  /** The system's own dialog, which a browser does not have. Undefined when it is dismissed. */
  pickFolder?(start: string): Promise<string | undefined>;
  adoptFile(file: File, progress: (fraction: number) => void, signal: AbortSignal): Promise<FileRef>;
  /** False when the dialog is dismissed. */
  saveFile(file: FileRef): Promise<boolean>;
}
