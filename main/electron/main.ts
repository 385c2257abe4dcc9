import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { Application } from '#main/application/application.ts';
import { toFailure } from '#main/base/failure.ts';
import { desktopRequest } from '#main/cli/desktop-request.ts';
import { runCommandLine } from '#main/cli/run.ts';
import { registerAppScheme } from './app-scheme.ts';
import { openWindow } from './open-window.ts';
import { selfTest } from './self-test.ts';
import { startUtilityProcess } from './utility-process.ts';

const BAD_INPUT = 2;

/** Where it is not packaged, the first argument that is no switch names the program's folder. */
function ownArguments(): string[] {
  const args = process.argv.slice(1);
  return process.defaultApp ? args.slice(args.findIndex((argument) => !argument.startsWith('-')) + 1) : args;
}

/** A program with a window may have no console, so it says it in both ways. */
function giveUp(message: string, status = 1): void {
  console.error(`springlab: ${message}`);
  dialog.showErrorBox('SpringLab', message);
  app.exit(status);
}

const failed = (error: unknown): void => giveUp(toFailure(error).message);

async function start(workspace: string | undefined): Promise<void> {
  const application = new Application({ workspace, startProcess: startUtilityProcess });
  process.on('uncaughtExceptionMonitor', (error) => application.log.writeError('Uncaught', error));
  app.on('will-quit', (event) => {
    event.preventDefault();
    application.close().then(() => app.exit(0), failed);
  });
  app.on('window-all-closed', () => app.quit());
  const window = await openWindow(application);
  app.on('second-instance', (_event, _arguments, _folder, asked) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    const { folder } = asked as { folder: string };
    if (!folder) return;
    application.open(folder).catch((error) => dialog.showMessageBox(window, { message: toFailure(error).message }));
  });
}

async function runCommand(args: string[]): Promise<void> {
  await runCommandLine(args);
  // `app.exit` does not wait for what is still on its way to a pipe.
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  app.exit(Number(process.exitCode ?? 0));
}

function whenReady(work: () => Promise<void>): void {
  registerAppScheme();
  app.whenReady().then(work).catch(failed);
}

// Commands and the self-test need no lock, so they may run beside the application.
const request = desktopRequest(ownArguments());
if (request.kind === 'refusal') giveUp(request.message, BAD_INPUT);
else if (request.kind === 'command') runCommand(request.args).catch(failed);
else if (request.kind === 'self-test') whenReady(() => selfTest(request.showsDialog));
else if (!app.requestSingleInstanceLock({ folder: request.workspace ? resolve(request.workspace) : '' })) app.quit();
else whenReady(() => start(request.workspace));
