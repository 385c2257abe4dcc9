import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Application } from '#main/application/application.ts';
import { installation } from '#main/base/installation.ts';
import { startChildProcess } from '#main/base/side-process.ts';
import { Services } from '#main/services/services.ts';
import { scratchFolder } from './scratch.ts';

/** The built acquisition process starts in a third of the time. `npm test` has just made it. */
export const startProcess = (file, listener) =>
  startChildProcess(process.env.SPRINGLAB_BUILT ? join(installation.root, 'out/main/acquisition.js') : file, listener);

/** The real services on a new workspace, closed when the test ends. */
export function openServices(folder = scratchFolder(), start = startProcess) {
  const services = new Services(folder, { startProcess: start });
  onTestFinished(() => services.close());
  return services;
}

/** What a window talks to, with a profile of its own. */
export function openApplication(options = { workspace: scratchFolder() }) {
  const application = new Application({ profile: scratchFolder(), startProcess, ...options });
  onTestFinished(() => application.close());
  return application;
}
