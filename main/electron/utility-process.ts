import { utilityProcess } from 'electron';
import type { StartProcess } from '#main/base/side-process.ts';

/** It is told this process's id, because Electron does not tell it when its parent ends. */
export const startUtilityProcess: StartProcess = (file, { onMessage, onExit }) => {
  const child = utilityProcess.fork(file, [String(process.pid)], { serviceName: 'SpringLab acquisition' });
  let fault: string | undefined;
  child.on('message', onMessage);
  // Without a listener this would be thrown here. `exit` always follows it.
  child.on('error', (_type, location) => (fault = `a fatal error in ${location}`));
  child.on('exit', (status) => onExit(fault ?? `exit status ${status}`));
  return { send: (message) => child.postMessage(message), end: () => void child.kill() };
};
