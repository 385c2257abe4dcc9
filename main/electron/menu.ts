import { app, dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { Services } from '#main/services/services.ts';

async function openAnotherWorkspace(window: BrowserWindow, services: Services): Promise<void> {
  const [activity] = services.activities();
  if (activity) {
    await dialog.showMessageBox(window, { message: 'Finish this before opening another workspace.', detail: activity });
    return;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a workspace, or choose an empty folder for a new one',
    defaultPath: services.workspace.folder,
    properties: ['openDirectory', 'createDirectory'],
  });
  if (!filePaths[0]) return;
  const others = process.argv.slice(1).filter((argument) => !argument.startsWith('--workspace'));
  app.relaunch({ args: [...others, `--workspace=${filePaths[0]}`] });
  window.close();
}

export function installMenu(window: BrowserWindow, services: Services): void {
  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: 'Open workspace…', click: () => void openAnotherWorkspace(window, services) },
        { label: 'Show workspace folder', click: () => void shell.openPath(services.workspace.folder) },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
