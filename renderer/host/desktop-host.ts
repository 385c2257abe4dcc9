import type { DesktopBridge } from '#app/api/desktop-bridge.ts';
import { unwrap } from '#app/api/unwrap.ts';
import type { Host } from './host.ts';

declare global {
  interface Window {
    springlab?: DesktopBridge<File>;
  }
}

export function desktopHost(bridge: DesktopBridge<File>): Host {
  return {
    isBrowser: false,
    connect(receive) {
      bridge.onReply(receive);
      return bridge.send;
    },
    pickFiles: (options) => bridge.pickFiles({ ...options, extensions: options.extensions?.slice() }).then(unwrap),
    pickFolder: (start) => bridge.pickFolder(start).then(unwrap),
    adoptFile: (file) => bridge.adoptFile(file).then(unwrap),
    saveFile: (file) => bridge.saveFile({ ...file }).then(unwrap),
  };
}
