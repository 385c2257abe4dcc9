import { dialog, type BrowserWindow } from 'electron';
import type { Application } from '#main/application/application.ts';
import { guardActivities } from './activities.ts';
import { PAGE_ADDRESS, serveAppScheme } from './app-scheme.ts';
import { connectWindow } from './ipc.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

/** Opens the application's one window. */
export async function openWindow(application: Application): Promise<BrowserWindow> {
  serveAppScheme();
  const window = createWindow();
  connectWindow(window, application);
  guardActivities(window, application);
  installMenu(window, application);
  // Recordings and saved edits are not in the page's process, so a new page takes up where it was.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    application.log.write(`The window's process has ended (${reason}).`);
    const message = 'The window has stopped by a fault. What was saved is kept, and a recording goes on.';
    void dialog
      .showMessageBox(window, { type: 'error', message, buttons: ['Show the window again'] })
      .then(() => window.isDestroyed() || window.reload());
  });
  await window.loadURL(PAGE_ADDRESS);
  return window;
}
