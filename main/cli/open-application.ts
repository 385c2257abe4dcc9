import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { installation } from '#main/base/installation.ts';
import { checkBrowserHost } from '#main/browser/self-check.ts';
import { startBrowserHost } from '#main/browser/server.ts';
import { electronExecutable, hasDisplay } from '#main/launcher/desktop-runtime.js';
import { runSelfTest } from '#main/services/self-test.ts';
import { Services } from '#main/services/services.ts';
import { stopRequested } from './stop-signal.ts';

export interface OpenOptions {
  workspace: string;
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
  const services = new Services(workspace);
  try {
    const host = await startBrowserHost(services, port);
    console.log(host.address);
    console.error(`Workspace: ${services.workspace.folder}. Press Ctrl+C to quit.`);
    if (open && hasDisplay()) openInBrowser(host.address);
    await stop;
    await host.close();
  } finally {
    await services.close();
  }
}

async function runElectron(executable: string, { workspace, selfTest }: OpenOptions): Promise<void> {
  const child = spawn(executable, [installation.root, selfTest ? '--self-test' : `--workspace=${resolve(workspace)}`], {
    stdio: 'inherit',
  });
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
