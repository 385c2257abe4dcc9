// Just enough of Electron's interface to load the built main and preload bundles in one Node process. Like the real
// thing it clones every message, and serves no page before `ready`. It shows that the parts are joined, and no more.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';

export const seen = {
  windows: [],
  schemes: [],
  protocols: new Map(),
  exposed: {},
  dialogs: [],
  utilities: [],
  awake: new Set(),
};
export const answers = { open: [], save: '', box: 0 };

let ready = false;
export const app = Object.assign(new EventEmitter(), {
  whenReady: () => Promise.resolve().then(() => (ready = true)),
  requestSingleInstanceLock: () => true,
  getPath: () => '/',
  quit: () => app.emit('will-quit', { preventDefault() {} }),
  exit: (status) => app.emit('exited', status),
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    if (ready) throw new Error('Schemes must be registered before ready');
    seen.schemes.push(...schemes);
  },
  handle(scheme, handler) {
    if (!ready) throw new Error('A protocol can be handled only after ready');
    seen.protocols.set(scheme, handler);
  },
};

const invokeHandlers = new Map();
export const ipcMain = Object.assign(new EventEmitter(), {
  handle: (channel, handler) => invokeHandlers.set(channel, handler),
});

/** Where the page's messages say that they come from. */
export const senderFrame = { url: '' };
const senderEvent = () => ({ sender: seen.windows[0].webContents, senderFrame });

export const ipcRenderer = Object.assign(new EventEmitter(), {
  send: (channel, message) => ipcMain.emit(channel, senderEvent(), structuredClone(message)),
  invoke: async (channel, input) =>
    structuredClone(await invokeHandlers.get(channel)(senderEvent(), structuredClone(input))),
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    send: (channel, message) => ipcRenderer.emit(channel, {}, structuredClone(message)),
    setWindowOpenHandler: (handler) => (this.openHandler = handler),
  });

  constructor(options) {
    super();
    this.options = options;
    seen.windows.push(this);
  }

  isMinimized = () => false;
  focus() {}

  async loadURL(url) {
    senderFrame.url = url;
    app.emit('loaded', url);
  }
}

/** A utility process has `process.parentPort` and no `process.send`. */
const PARENT_PORT = `data:text/javascript,const send = process.send.bind(process); delete process.send;
  process.parentPort = { postMessage: send, on: (name, listener) => process.on(name, (data) => listener({ data })) };`;

export const utilityProcess = {
  fork(file, args) {
    if (!ready) throw new Error('A utility process can be started only after ready');
    const child = fork(file, args, { serialization: 'advanced', execArgv: ['--import', PARENT_PORT] });
    seen.utilities.push({ file, child });
    return Object.assign(child, { postMessage: (message) => child.send(message) });
  },
};

export const contextBridge = { exposeInMainWorld: (name, value) => (seen.exposed[name] = value) };
export const webUtils = { getPathForFile: (file) => file.pathOnDisk ?? '' };
export const nativeTheme = { shouldUseDarkColors: false };
export const shell = {};
export const Menu = {
  buildFromTemplate: (template) => ({ template, popup: () => (seen.popup = template) }),
  setApplicationMenu: (menu) => (seen.menu = menu),
};
export const powerSaveBlocker = { start: (kind) => seen.awake.add(kind).size, stop: () => seen.awake.clear() };

export const session = {
  defaultSession: {
    setPermissionRequestHandler: (handler) => (seen.permissionHandler = handler),
    setPermissionCheckHandler() {},
    setSpellCheckerEnabled: (enabled) => (seen.spellCheck = enabled),
    setSpellCheckerLanguages() {},
    webRequest: { onBeforeRequest() {} },
  },
};

export const dialog = {
  showOpenDialog: async () => ({ filePaths: answers.open }),
  showSaveDialog: async () => ({ canceled: !answers.save, filePath: answers.save }),
  async showMessageBox(_window, options) {
    seen.dialogs.push(options);
    return { response: answers.box };
  },
  showErrorBox: (_title, message) => seen.dialogs.push({ message }),
};
