import { Menu, shell, type BrowserWindow, type ContextMenuParams, type MenuItemConstructorOptions } from 'electron';
import type { Application } from '#main/application/application.ts';

function contextItems({ isEditable, editFlags }: ContextMenuParams): MenuItemConstructorOptions[] {
  if (!isEditable) return editFlags.canCopy ? [{ role: 'copy' }] : [];
  return [
    { role: 'undo', enabled: editFlags.canUndo },
    { role: 'redo', enabled: editFlags.canRedo },
    { type: 'separator' },
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { role: 'delete', enabled: editFlags.canDelete },
    { type: 'separator' },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}

/** The menu bar, and the menu of the right mouse button. All that is SpringLab's own is in the page. */
export function installMenu(window: BrowserWindow, application: Application): void {
  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: 'Show workspace folder', click: () => void shell.openPath(application.folder) },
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
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  window.webContents.on('context-menu', (_event, parameters) => {
    const items = contextItems(parameters);
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window, frame: parameters.frame ?? undefined });
  });
}
