import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Application } from '#main/application/application.ts';
import { runSelfTest } from '#main/application/self-test.ts';
import { installation } from '#main/base/installation.ts';
import { checkBrowserHost } from '#main/browser/self-check.ts';
import { startBrowserHost } from '#main/browser/server.ts';
import { electronExecutable, hasDisplay } from '#main/launcher/desktop-runtime.js';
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

async function runElectron(executable: string, { workspace, selfTest }: OpenOptions): Promise<void> {
  const folder = workspace === undefined ? [] : [`--workspace=${resolve(workspace)}`];
  const child = spawn(executable, [installation.root, ...(selfTest ? ['--self-test'] : folder)], { stdio: 'inherit' });
  const [status] = (await once(child, 'exit')) as [number | null];
  process.exitCode = status ?? 1;
}

export async function openApplication(options: OpenOptions): Promise<void> {
  if (!options.browser) {
    const executable = electronExecutable();
    if (executable && hasDisplay()) return runElectron(executable, options);
    const reason = hasDisplay() ? 'The Electron runtime is not installed' : 'There is no display';
    console.error(`${reason}, so SpringLab is served to a web browser instead.`);
  }
  if (!options.selfTest) return runBrowserHost(options);
  process.exitCode = (await runSelfTest(checkBrowserHost, console.log)) ? 0 : 1;
}
