import { utilityProcess } from 'electron';
import type { StartProcess } from '#main/base/side-process.ts';

export const startUtilityProcess: StartProcess = (file, { onMessage, onExit }) => {
  const child = utilityProcess.fork(file, [], { serviceName: 'SpringLab acquisition' });
  child.on('message', onMessage);
  child.on('exit', (status) => onExit(`exit status ${status}`));
  return { send: (message) => child.postMessage(message), end: () => void child.kill() };
};
