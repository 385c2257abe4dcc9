import { copyFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { PickOptions } from '#app/api/desktop-bridge.ts';
import type { FileRef } from '#app/api/files.ts';
import type { FileStage } from '#main/files/file-stage.ts';
import { writeWhole } from '#main/files/write-whole.ts';

/** The native dialogs. Electron would open each in Downloads, so the last folder is remembered here. */
export class FileDialogs {
  private readonly window: BrowserWindow;
  private readonly files: FileStage;
  private lastFolder = app.getPath('documents');

  constructor(window: BrowserWindow, files: FileStage) {
    this.window = window;
    this.files = files;
  }

  async pick({ extensions, multiple }: PickOptions): Promise<FileRef[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.lastFolder,
      properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
      filters: extensions ? [{ name: extensions.join(', '), extensions }] : [],
    });
    if (filePaths[0]) this.lastFolder = dirname(filePaths[0]);
    return filePaths.map((path) => this.files.adopt(path));
  }

  async pickFolder(start: string): Promise<string | undefined> {
    const properties = ['openDirectory' as const, 'createDirectory' as const];
    return (await dialog.showOpenDialog(this.window, { defaultPath: start, properties })).filePaths[0];
  }

  async save(file: FileRef): Promise<boolean> {
    const staged = this.files.pathOf(file);
    const extension = extname(staged).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.lastFolder, file.name),
      filters: [{ name: extension, extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return false;
    this.lastFolder = dirname(filePath);
    await writeWhole(filePath, (temporaryPath) => copyFile(staged, temporaryPath));
    return true;
  }
}
