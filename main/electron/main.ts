import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { toFailure } from '#main/services/failure.ts';
import { Services } from '#main/services/services.ts';
import { defaultWorkspaceFolder } from '#main/workspace/default-folder.ts';
import { guardActivities } from './activities.ts';
import { PAGE_ADDRESS, registerAppScheme, serveAppScheme } from './app-scheme.ts';
import { connectWindow } from './ipc.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

// Chromium's own switches arrive here too, so unknown ones are let through.
const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  options: { workspace: { type: 'string' } },
  strict: false,
});

async function start(): Promise<void> {
  const services = new Services(typeof flags.workspace === 'string' ? flags.workspace : defaultWorkspaceFolder());
  serveAppScheme();
  const window = createWindow();
  connectWindow(window, services);
  guardActivities(window, services);
  installMenu(window, services);
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  app.on('will-quit', (event) => {
    event.preventDefault();
    services.close().then(() => app.exit(0), giveUp);
  });
  app.on('window-all-closed', () => app.quit());
  await window.loadURL(PAGE_ADDRESS);
}

function giveUp(error: unknown): void {
  dialog.showErrorBox('SpringLab', toFailure(error).message);
  app.exit(1);
}

if (app.requestSingleInstanceLock()) {
  registerAppScheme();
  app.whenReady().then(start).catch(giveUp);
} else {
  app.quit();
}
