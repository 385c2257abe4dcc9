import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '#app/api/desktop-bridge.ts';
import type { Reply } from '#app/api/messages.ts';
import { channels } from './channels.ts';

const bridge: DesktopBridge<File> = {
  send: (request) => ipcRenderer.send(channels.request, request),
  onReply: (listener) => void ipcRenderer.on(channels.reply, (_event, reply: Reply) => listener(reply)),
  pickFiles: (options) => ipcRenderer.invoke(channels.pickFiles, options),
  pickFolder: (start) => ipcRenderer.invoke(channels.pickFolder, start),
  // Only a file that the user really dropped has a path, so the page cannot name one.
  adoptFile: (file) => ipcRenderer.invoke(channels.adoptFile, webUtils.getPathForFile(file)),
  saveFile: (file) => ipcRenderer.invoke(channels.saveFile, file),
};

contextBridge.exposeInMainWorld('springlab', bridge);
