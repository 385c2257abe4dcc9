import { spawn } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';

/** macOS takes the lock as it opens. Node does not name the flag. */
const O_EXLOCK = 0x20;

/** The exit status, or undefined where the system does not have the program. */
function run(program: string, args: string[], descriptor?: number): Promise<number | undefined> {
  return new Promise((resolve) => {
    spawn(program, args, { stdio: ['ignore', 'ignore', 'ignore', descriptor ?? 'ignore'] })
      .on('error', () => resolve(undefined))
      .on('exit', (status) => resolve(status ?? undefined));
  });
}

/**
 * Takes the lock that serial programs share, and gives the function that lets it go. The serial library sets the line up
 * before it tries the lock, and so would spoil the port of a program that has it. Undefined where there is no way to
 * lock, which leaves that to the library.
 */
export async function lockPort(path: string): Promise<(() => void) | undefined> {
  if (process.platform === 'win32') return undefined;
  const isMac = process.platform === 'darwin';
  const descriptor = openSync(
    path,
    constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK | (isMac ? O_EXLOCK : 0),
  );
  // The lock belongs to the open file, so it outlasts the program that took it.
  const status = isMac ? 0 : await run('flock', ['-n', '3'], descriptor);
  if (status === 0) return () => closeSync(descriptor);
  closeSync(descriptor);
  if (status === 1) throw new Error('Cannot lock port');
  return undefined;
}

/** Has the system check parity and mark each byte that fails, which the library never asks for. Says whether it does. */
export async function markParityErrors(path: string): Promise<boolean> {
  if (process.platform === 'win32') return false;
  return (await run('stty', [process.platform === 'darwin' ? '-f' : '-F', path, 'inpck', 'parmrk', '-ignpar'])) === 0;
}
