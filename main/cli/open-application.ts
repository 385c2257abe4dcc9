import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { Application } from '#main/application/application.ts';
import { runSelfTest } from '#main/application/self-test.ts';
import { installation } from '#main/base/installation.ts';
import { checkBrowserHost } from '#main/browser/self-check.ts';
import { startBrowserHost } from '#main/browser/server.ts';
import { electronExecutable, hasDisplay } from '#main/launcher/desktop-runtime.js';
import { runElectron } from './run-electron.ts';
import { stopRequested } from './stop-signal.ts';

export interface OpenOptions {
  workspace?: string;
  browser?: boolean;
  open: boolean;
  port?: number;
  selfTest?: boolean;
}

function openInBrowser(address: string): void {
  const openers: Record<string, string> = { win32: 'explorer.exe', darwin: 'open' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No web browser could be started: open the address above in one.'))
    .unref();
}

async function runBrowserHost({ workspace, open, port }: OpenOptions): Promise<void> {
  const stop = stopRequested();
  const application = new Application({ workspace });
  process.on('uncaughtExceptionMonitor', (error) => application.log.writeError('Uncaught', error));
  try {
    const host = await startBrowserHost(application, port);
    console.log(host.address);
    console.error(`Workspace: ${application.folder}. Press Ctrl+C to quit.`);
    const { failure } = await application.state();
    if (failure) console.error(`It could not be opened, and the page offers what to do. ${failure.message}`);
    if (open && hasDisplay()) openInBrowser(host.address);
    await stop;
    await host.close();
  } finally {
    await application.close();
  }
}

/** Runs the desktop window until it is closed, or gives the reason why there can be none. */
async function runDesktop({ workspace, selfTest }: OpenOptions): Promise<string | undefined> {
  const executable = electronExecutable();
  if (!hasDisplay()) return 'There is no display';
  if (!executable) return 'The Electron runtime is not installed';
  const folder = workspace === undefined ? [] : [`--workspace=${resolve(workspace)}`];
  const args = [installation.root, ...(selfTest ? ['--self-test'] : folder)];
  const { status, obstacle } = await runElectron(executable, args);
  if (!obstacle) process.exitCode = status;
  return obstacle;
}

export async function openApplication(options: OpenOptions): Promise<void> {
  if (!options.browser) {
    const obstacle = await runDesktop(options);
    if (!obstacle) return;
    console.error(`${obstacle}, so SpringLab is served to a web browser instead.`);
  }
  if (!options.selfTest) return runBrowserHost(options);
  process.exitCode = (await runSelfTest(checkBrowserHost, console.log)) ? 0 : 1;
}
