import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { fileRefSchema } from '#app/api/files.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { Connection } from '#main/application/connection.ts';
import type { Application } from '#main/application/application.ts';
import { PAGE_ADDRESS } from './app-scheme.ts';
import { channels } from './channels.ts';
import { FileDialogs } from './file-dialogs.ts';

const pickOptionsSchema = z.strictObject({
  extensions: z.array(z.string()).optional(),
  multiple: z.boolean().optional(),
});
const droppedPathSchema = z.string().min(1, 'That is not a file on a disk. Save it first, then drop it here.');

/** Carries the contract and the file dialogs between one window and the services. */
export function connectWindow(window: BrowserWindow, application: Application): void {
  const { webContents } = window;
  const dialogs = new FileDialogs(window, application.files);
  const isOwnPage = (event: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    event.sender === webContents && Boolean(event.senderFrame?.url.startsWith(PAGE_ADDRESS));

  const connect = (): Connection => new Connection(application, (reply) => webContents.send(channels.reply, reply));
  let connection = connect();
  // A reloaded page numbers its calls afresh, and must not get the answers meant for the one before.
  webContents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
    if (!isMainFrame || isSameDocument) return;
    connection.close();
    connection = connect();
  });
  webContents.on('destroyed', () => connection.close());
  ipcMain.on(channels.request, (event, message: unknown) => {
    if (isOwnPage(event)) void connection.receive(message);
  });

  function handle<Input>(channel: string, schema: z.ZodType<Input>, work: (input: Input) => unknown): void {
    ipcMain.handle(channel, (event, input: unknown) =>
      outcomeOf(() => {
        if (!isOwnPage(event)) throw new UserError("Only SpringLab's own page may ask for files.");
        return work(parseInput(schema, input));
      }),
    );
  }
  handle(channels.pickFiles, pickOptionsSchema, (options) => dialogs.pick(options));
  handle(channels.pickFolder, z.string(), (start) => dialogs.pickFolder(start));
  handle(channels.adoptFile, droppedPathSchema, (path) => application.files.adopt(path));
  handle(channels.saveFile, fileRefSchema, (file) => dialogs.save(file));
}
