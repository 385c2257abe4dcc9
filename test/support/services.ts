import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { installation } from '#main/base/installation.ts';
import { startChildProcess } from '#main/base/side-process.ts';
import { Services } from '#main/services/services.ts';
import { scratchFolder } from './scratch.ts';

/** The built acquisition process starts in a third of the time. `npm test` has just made it. */
export const startProcess = (file, listener) =>
  startChildProcess(process.env.SPRINGLAB_BUILT ? join(installation.root, 'out/main/acquisition.js') : file, listener);

/** The real services on a new workspace, closed when the test ends. */
export function openServices(folder = scratchFolder(), start = startProcess) {
  const services = new Services(folder, start);
  onTestFinished(() => services.close());
  return services;
}
