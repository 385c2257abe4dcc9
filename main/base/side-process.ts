import { fork } from 'node:child_process';

/** A process that the program starts for one job, and talks to in structured clones. */
export interface SideProcess {
  send(message: object): void;
  end(): void;
}

export type StartProcess = (
  file: string,
  listener: { onMessage(message: unknown): void; onExit(how: string): void },
) => SideProcess;

/** For every host but Electron, whose program will not run as Node. */
export const startChildProcess: StartProcess = (file, { onMessage, onExit }) => {
  const child = fork(file, { serialization: 'advanced', execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  child.on('message', onMessage);
  child.on('error', ({ message }) => onExit(message));
  child.on('close', (status, signal) => onExit(signal ?? `exit status ${status}`));
  return { send: (message) => void child.send(message, () => undefined), end: () => void child.kill('SIGKILL') };
};
