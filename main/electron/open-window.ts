import type { BrowserWindow } from 'electron';
import type { Services } from '#main/services/services.ts';
import { guardActivities } from './activities.ts';
import { PAGE_ADDRESS, serveAppScheme } from './app-scheme.ts';
import { connectWindow } from './ipc.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

/** Opens the application's one window on these services. */
export async function openWindow(services: Services): Promise<BrowserWindow> {
  serveAppScheme();
  const window = createWindow();
  connectWindow(window, services);
  guardActivities(window, services);
  installMenu(window, services);
  await window.loadURL(PAGE_ADDRESS);
  return window;
}
